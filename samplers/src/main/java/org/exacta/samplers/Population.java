package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.error.ModelException;
import org.exacta.internal.Frame;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.NoiseMeter;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Points that move together through the parameter space. A member proposes a step along the
 * difference of two others (ter Braak 2006), which suits ridges and separate modes with no tuning.
 * Members are updated side by side, so this is a search and not an exact sampler.
 */
final class Population {
  /** A position, with what the stage at hand makes of it: higher is better. */
  record Member(double[] position, double score) {}

  /** Scores a position from one set of particles. */
  interface Scorer {
    double score(Target target, double[] position, Randomness random);
  }

  final Frame origin;
  Target target;
  List<Member> members = List.of();

  private final StreamKey key;
  private final Workers workers;
  private int streams;

  Population(Target target, Frame origin, StreamKey key, Workers workers) {
    this.target = target;
    this.origin = origin;
    this.key = key;
    this.workers = workers;
  }

  int size() {
    return 64 + 16 * origin.dimension();
  }

  Randomness nextStream() {
    return key.child(streams++).open();
  }

  /** Returns the log density of the normal distribution that the search set out from. */
  double logOrigin(Member member) {
    return -origin.squaredRadius(member.position()) / 2;
  }

  List<double[]> positions() {
    return members.stream().map(Member::position).toList();
  }

  List<Member> score(List<double[]> positions, Scorer scorer) {
    StreamKey stage = key.child(streams++);
    return workers.map(
        positions.size(), i -> probe(positions.get(i), scorer, stage.child(i).open()));
  }

  /** Gives each member one Metropolis step along a difference, towards a density. */
  void walk(Scorer scorer, ToDoubleFunction<Member> logDensity) {
    List<Member> others = members;
    sweep(scorer, logDensity, (from, random) -> propose(others, from, random));
  }

  /** Gives each member one independence step, from patches fitted to the population. */
  void jump(Scorer scorer, ToDoubleFunction<Member> logDensity, Patches patches) {
    sweep(
        scorer,
        member -> logDensity.applyAsDouble(member) - patches.logDensity(member.position()),
        (from, random) -> patches.draw(random));
  }

  /** Returns the members' mean and covariance. */
  Frame frame() {
    return Clusters.frame(positions(), origin);
  }

  private void sweep(
      Scorer scorer,
      ToDoubleFunction<Member> logWeight,
      BiFunction<double[], Randomness, double[]> proposal) {
    StreamKey stage = key.child(streams++);
    List<Member> before = members;
    members =
        workers.map(
            before.size(),
            i -> {
              Randomness random = stage.child(i).open();
              Member current = before.get(i);
              Member proposed = probe(proposal.apply(current.position(), random), scorer, random);
              double logRatio =
                  logWeight.applyAsDouble(proposed) - logWeight.applyAsDouble(current);
              return Math.log(random.nextOpenUniform()) < logRatio ? proposed : current;
            });
  }

  /** Refills the population with copies of members, in proportion to their weights. */
  void resample(double[] weights) {
    double step = Arrays.stream(weights).sum() / size();
    double next = step * nextStream().nextOpenUniform();
    List<Member> copies = new ArrayList<>();
    double reached = 0;
    for (int i = 0; i < weights.length; i++) {
      for (reached += weights[i]; next < reached; next += step) {
        copies.add(members.get(i));
      }
    }
    members = copies;
  }

  /** Returns a meter for the noise at members spread through the population. */
  NoiseMeter meter(int points, int replicates) {
    List<Theta> spread =
        IntStream.range(0, points)
            .mapToObj(
                i -> target.prior().constrain(members.get(i * members.size() / points).position()))
            .toList();
    return new NoiseMeter(spread, replicates, key.child(streams++), workers);
  }

  private double[] propose(List<Member> others, double[] from, Randomness random) {
    double kind = random.nextDouble();
    if (kind < 0.15) {
      // Steps of every size free a population that has collapsed onto a line or a point.
      return origin.offset(
          from, RandomWalk.gaussian(from.length, Math.pow(1e-4, random.nextDouble()), random));
    }
    // A whole difference carries a member from one mode to another.
    double length =
        kind < 0.25
            ? 1
            : RandomWalk.BEST_STEP
                / Math.sqrt(2 * from.length)
                * Math.pow(0.25, random.nextDouble());
    double[] head = others.get(random.nextInt(others.size())).position();
    double[] tail = others.get(random.nextInt(others.size())).position();
    double[] to = new double[from.length];
    Arrays.setAll(to, i -> from[i] + length * (head[i] - tail[i]));
    return to;
  }

  /** Far from the posterior, plain formulas overflow. A fault there only rules the point out. */
  private Member probe(double[] position, Scorer scorer, Randomness random) {
    try {
      return new Member(position, scorer.score(target, position, random));
    } catch (ModelException e) {
      return new Member(position, NEGATIVE_INFINITY);
    }
  }
}
