package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.sampling.Target;
import org.jspecify.annotations.Nullable;

/**
 * Points that search the parameter space together. Each stage takes one population and returns
 * another. The origin is the normal distribution that the first points were drawn from.
 */
record Population(Target target, AffineMap origin, List<Member> members) {
  /** A position with its score; higher is better. Only resampled copies are equal to each other. */
  static final class Member {
    final double[] position;
    final double score;

    /** The model's error at this position, if it gave one. The score is then negative infinity. */
    final @Nullable String fault;

    Member(double[] position, double score, @Nullable String fault) {
      this.position = position;
      this.score = score;
      this.fault = fault;
    }
  }

  /** Scores a position from one set of particles. */
  interface Scorer {
    double score(Target target, double[] position, Randomness random);
  }

  static double logPosterior(Target target, double[] position, Randomness random) {
    return target.evaluate(position, random).logTarget();
  }

  /** Scores a position by minus the number of units that no particle explains. */
  static double minusUnexplained(Target target, double[] position, Randomness random) {
    return target.prior().logDensityAt(position) == NEGATIVE_INFINITY
        ? NEGATIVE_INFINITY
        : -target.unexplained(target.prior().constrain(position), random).length;
  }

  /** Returns the size after resampling, which leaves many members per axis of a covariance. */
  static int fullSize(int dimension) {
    return 64 + 16 * dimension;
  }

  Population with(List<Member> others) {
    return new Population(target, origin, others);
  }

  /** Returns the origin's log density at a member, up to a constant. */
  double logOrigin(Member member) {
    return -origin.squaredRadius(member.position) / 2;
  }

  List<double[]> positions() {
    return members.stream().map(member -> member.position).toList();
  }

  List<double[]> betterHalf() {
    return members.stream()
        .sorted(Comparator.comparingDouble(member -> -member.score))
        .limit((members.size() + 1) / 2)
        .map(member -> member.position)
        .toList();
  }

  double[] values(ToDoubleFunction<Member> function) {
    return members.stream().mapToDouble(function).toArray();
  }

  double meanScore() {
    return members.stream().mapToDouble(member -> member.score).average().orElseThrow();
  }
}
