package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exacta.error.SamplingException;
import org.exacta.internal.PeakSearch.Peak;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.random.Randomness;
import org.exacta.samplers.Population.Member;
import org.exacta.samplers.internal.Hopeless;
import org.exacta.samplers.internal.NoiseMeter;
import org.exacta.samplers.internal.ParticleTuner;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmUpOptions;

/**
 * Finds the posterior of a rough estimator, which cannot be climbed and is zero nearly everywhere.
 *
 * <p>First the population moves to where fewer and fewer units are left unexplained, until there
 * are none. Then it follows origin^(1 - β) posterior^β as β rises from 0 to 1. It thus closes in
 * from laws that are too wide, which reach every observation; a search that forgave the unexplained
 * units could settle where an outlier is impossible. The power β also damps the noise, so the early
 * stages need few particles.
 */
final class Annealing {
  private static final int MOST_STAGES = 300;
  private static final int MOST_SWEEPS = 12;
  private static final int STALLS_AT_FIXED_COUNT = 8;
  private static final double LEAST_NOISE = 0.3;
  private static final double MOST_NOISE = 1.5;
  private static final double HOPELESS_NOISE = 4;

  /** From this count on, the user is told why nothing seems to happen. */
  private static final int SLOW_COUNT = 1 << 18;

  /** The peaks with their members, and the count that the search ended on with its noise. */
  record Result(Target target, Map<Peak, List<double[]>> peaks, Noise noise) {}

  private final Population population;
  private final WarmUpOptions options;
  private final int limit;
  private int reported = SLOW_COUNT - 1;

  /** The count may rise to the limit, if the options let it change at all. */
  Annealing(Population population, WarmUpOptions options, int limit) {
    this.population = population;
    this.options = options;
    this.limit = limit;
  }

  Result run() {
    // A fault at the very centre is no overflow, so it is reported.
    population.target.evaluate(population.origin.centre(), population.nextStream());
    explain();
    start();
    double power = 0;
    for (int stage = 1; power < 1; stage++) {
      double next = stage == MOST_STAGES ? 1 : nextPower(power);
      population.resample(weights(next - power));
      power = next;
      tuneParticles(power);
      mix(power);
    }
    // The population may have lagged behind the power.
    for (double before = NEGATIVE_INFINITY, round = 0;
        round < MOST_SWEEPS && meanScore() > before + 1;
        round++) {
      before = meanScore();
      mix(1);
    }
    return new Result(
        population.target, Clusters.of(population.members, population.origin), tuneParticles(1));
  }

  /** Keeps the better half and moves it, adding particles whenever that stalls. */
  private void explain() {
    List<double[]> survey =
        Survey.points(population.origin, 4 * population.size(), population.nextStream());
    population.members = population.score(survey, Annealing::minusUnexplained);
    int stalls = 0;
    double before = NEGATIVE_INFINITY;
    while (explainedShare() < 0.25) {
      double bar = bar();
      if (bar == NEGATIVE_INFINITY) {
        throw Hopeless.everywhereZero(population.target, !options.starts().isEmpty());
      }
      population.resample(
          population.members.stream()
              .mapToDouble(member -> member.score() >= bar ? 1 : 0)
              .toArray());
      for (int sweep = 0; sweep < 2; sweep++) {
        population.sweep(
            Annealing::minusUnexplained,
            member -> member.score() >= bar ? population.logOrigin(member) : NEGATIVE_INFINITY);
      }
      boolean stalled = meanScore() < 0.9 * before;
      before = meanScore();
      if (stalled && explainedShare() < 0.25) {
        if (setCount(4L * count())) {
          population.members =
              population.score(population.positions(), Annealing::minusUnexplained);
        } else if (options.tunesParticles() || ++stalls == STALLS_AT_FIXED_COUNT) {
          throw noStart();
        }
      }
    }
  }

  /**
   * Returns the median score; or the next above it, if it is also the lowest and so rules nobody
   * out.
   */
  private double bar() {
    double[] scores = population.members.stream().mapToDouble(Member::score).sorted().toArray();
    double median = scores[scores.length / 2];
    return Arrays.stream(scores)
        .filter(score -> score >= median && score > scores[0])
        .findFirst()
        .orElse(median);
  }

  /**
   * Scores the members by their estimates. Even with every unit explained, those can all be zero.
   */
  private void start() {
    List<double[]> positions =
        population.members.stream()
            .filter(member -> member.score() == 0)
            .map(Member::position)
            .toList();
    for (int attempt = 1; ; attempt++) {
      List<Member> positive =
          population.score(positions, Annealing::logTarget).stream()
              .filter(member -> member.score() > NEGATIVE_INFINITY)
              .toList();
      if (!positive.isEmpty()) {
        population.members = positive;
        return;
      }
      if (!setCount(4L * count()) && attempt >= STALLS_AT_FIXED_COUNT) {
        throw noStart();
      }
    }
  }

  /** Returns the power at which reweighting halves the effective size, or 1. */
  private double nextPower(double power) {
    double tooLong = 1 - power;
    if (effectiveShare(weights(tooLong)) >= 0.5) {
      return 1;
    }
    double tooShort = Double.MIN_NORMAL;
    while (tooLong > 1.05 * tooShort) {
      double step = Math.sqrt(tooShort) * Math.sqrt(tooLong);
      if (effectiveShare(weights(step)) >= 0.5) {
        tooShort = step;
      } else {
        tooLong = step;
      }
    }
    return power + tooShort;
  }

  private double[] weights(double step) {
    double[] logs =
        population.members.stream()
            .mapToDouble(member -> step * (member.score() - population.logOrigin(member)))
            .toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
  }

  private static double effectiveShare(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum * sum / Arrays.stream(weights).map(weight -> weight * weight).sum() / weights.length;
  }

  /** Sweeps until the members have moved once each, on average. */
  private void mix(double power) {
    double moved = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved < 1; sweep++) {
      moved +=
          population.sweep(
              Annealing::logTarget,
              member -> (1 - power) * population.logOrigin(member) + power * member.score());
    }
  }

  /**
   * Keeps the noise of the estimate's power in a range where members can move, and returns the
   * noise.
   */
  private Noise tuneParticles(double power) {
    int before = count();
    NoiseMeter meter = population.meter(8, 4);
    Noise noise = meter.measure(population.target);
    if (ParticleTuner.variance(noise, power) < LEAST_NOISE && setCount(count() / 2)) {
      noise = meter.measure(population.target);
    }
    while (ParticleTuner.variance(noise, power) > MOST_NOISE && setCount(2L * count())) {
      noise = meter.measure(population.target);
    }
    if (options.tunesParticles() && ParticleTuner.variance(noise, power) > HOPELESS_NOISE) {
      throw Hopeless.tooNoisy(population.target, meter);
    }
    if (count() != before) {
      List<Member> old = population.members;
      List<Member> fresh = population.score(population.positions(), Annealing::logTarget);
      population.members =
          IntStream.range(0, old.size())
              .mapToObj(i -> fresh.get(i).score() > NEGATIVE_INFINITY ? fresh.get(i) : old.get(i))
              .toList();
    }
    return noise;
  }

  /** Moves the count as near as it may go, and tells whether it changed. */
  private boolean setCount(long wanted) {
    int count =
        (int)
            Math.max(
                Math.min(wanted, limit),
                ((ParticleEstimator) population.target.estimator()).fewestParticles());
    if (!options.tunesParticles() || count == count()) {
      return false;
    }
    population.target = population.target.withParticleCount(count);
    if (count > reported) {
      reported = count;
      options.working(count);
    }
    return true;
  }

  private SamplingException noStart() {
    Member best = Collections.max(population.members, Comparator.comparingDouble(Member::score));
    return Hopeless.unexplained(
        population.target,
        population.target.prior().constrain(best.position()),
        !options.tunesParticles(),
        population.nextStream());
  }

  private int count() {
    return population.target.particleCount().orElseThrow();
  }

  private double meanScore() {
    return population.members.stream().mapToDouble(Member::score).average().orElseThrow();
  }

  private double explainedShare() {
    return population.members.stream().filter(member -> member.score() == 0).count()
        / (double) population.members.size();
  }

  private static double logTarget(Target target, double[] position, Randomness random) {
    return target.evaluate(position, random).logTarget();
  }

  private static double minusUnexplained(Target target, double[] position, Randomness random) {
    return target.prior().logDensityAt(position) == NEGATIVE_INFINITY
        ? NEGATIVE_INFINITY
        : -target.unexplained(target.prior().constrain(position), random).length;
  }
}
