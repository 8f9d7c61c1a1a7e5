package org.exacta.samplers;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.error.SamplingException;
import org.exacta.internal.Frame;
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
  private static final int MOST_SWEEPS = 8;
  private static final int MOST_ROUNDS = 6;
  private static final int CHEAP_GROWTH = 32;
  private static final int STALLS_AT_FIXED_COUNT = 8;
  private static final double LEAST_NOISE = 0.3;
  private static final double MOST_NOISE = 1.5;
  private static final double HOPELESS_NOISE = 4;

  /** From this count on, the user is told why nothing seems to happen. */
  private static final int SLOW_COUNT = 1 << 18;

  /** The search lingers at these powers, and records where its members go. */
  private static final double[] PAUSES = {0.3, 0.6};

  private static final int ROUNDS_PER_PAUSE = 4;

  /** The peaks with their members, the tempered draws, and the final count with its noise. */
  record Result(
      Target target, Map<Peak, List<double[]>> peaks, List<double[]> outskirts, Noise noise) {}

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
    List<double[]> outskirts = new ArrayList<>();
    double power = 0;
    for (double pause : PAUSES) {
      advance(power, pause);
      power = pause;
      for (int round = 0; round < ROUNDS_PER_PAUSE; round++) {
        mix(power);
        outskirts.addAll(population.positions());
      }
    }
    advance(power, 1);

    return new Result(
        population.target,
        Clusters.of(population.members, population.origin),
        outskirts,
        tuneParticles(1));
  }

  private void advance(double from, double to) {
    double power = from;
    for (int stage = 1; power < to; stage++) {
      double next = stage == MOST_STAGES ? to : nextPower(power, to);
      population.resample(weights(next - power));
      power = next;

      tuneParticles(power);
      settle(power);
    }
  }

  /**
   * Keeps the better half and moves it. Particles are added while they are cheap, since selecting
   * hard on few of them shrinks the population to a point; after that, whenever progress stalls.
   */
  private void explain() {
    List<double[]> survey =
        Survey.points(population.origin, 4 * population.size(), population.nextStream());
    population.members = population.score(survey, Annealing::minusUnexplained);
    long cheap = (long) CHEAP_GROWTH * count();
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
      for (int sweep = 0; sweep < 3; sweep++) {
        population.walk(
            Annealing::minusUnexplained,
            member -> member.score() >= bar ? population.logOrigin(member) : NEGATIVE_INFINITY);
      }
      boolean stalled = meanScore() < 0.8 * before;
      before = Math.max(before, meanScore());
      boolean grown = (stalled || count() < cheap) && setCount((stalled ? 4L : 2L) * count());
      // Scored afresh, so that no member survives on one lucky draw.
      population.members = population.score(population.positions(), Annealing::minusUnexplained);
      if (stalled
          && !grown
          && explainedShare() < 0.25
          && (options.tunesParticles() || ++stalls == STALLS_AT_FIXED_COUNT)) {
        if (explainedShare() == 0) {
          throw noStart();
        }
        return;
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
        population.resample(weights(0));
        tuneParticles(0);
        settle(0);
        return;
      }
      if (!setCount(4L * count()) && attempt >= STALLS_AT_FIXED_COUNT) {
        throw noStart();
      }
    }
  }

  /** Returns the power at which reweighting halves the effective size, or the goal. */
  private double nextPower(double power, double goal) {
    double tooLong = goal - power;
    if (effectiveShare(weights(tooLong)) >= 0.5) {
      return goal;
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
    return Math.min(goal, power + tooShort);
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

  /**
   * Mixes until the population's mean and spread stop changing, since it may lag behind the power.
   */
  private void settle(double power) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Frame before = population.frame();
      mix(power);
      Frame after = population.frame();
      int dimension = before.dimension();
      if (after.squaredRadius(before.centre()) < 0.06 * dimension
          && after.logVolume() - before.logVolume() < 0.1 * dimension) {
        return;
      }
    }
  }

  /**
   * Sweeps until the members are about a standard deviation from where they were, along each axis.
   */
  private void mix(double power) {
    ToDoubleFunction<Member> logDensity =
        member -> (1 - power) * population.logOrigin(member) + power * member.score();
    List<double[]> before = population.positions();
    Frame frame = population.frame();
    Patches patches = Patches.fit(frame, before, before.size());
    double distance = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS && distance < frame.dimension(); sweep++) {
      population.jump(Annealing::logTarget, logDensity, patches);
      population.walk(Annealing::logTarget, logDensity);
      List<double[]> after = population.positions();
      distance =
          IntStream.range(0, after.size())
              .mapToDouble(i -> frame.movedTo(before.get(i)).squaredRadius(after.get(i)))
              .average()
              .orElseThrow();
    }
  }

  /**
   * Keeps the noise of the estimate's power in a range where members can move, and returns the
   * noise.
   */
  private Noise tuneParticles(double power) {
    int before = count();
    NoiseMeter meter = population.meter(24, 2);
    Noise noise = meter.measure(population.target);
    if (harm(noise, power) < LEAST_NOISE && setCount(count() / 2)) {
      noise = meter.measure(population.target);
    }
    while (harm(noise, power) > MOST_NOISE && setCount(2L * count())) {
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

  /**
   * No power damps a zero, and zeros keep the population from where an outlier is rare, so they
   * count more.
   */
  private static double harm(Noise noise, double power) {
    return ParticleTuner.variance(noise, power) + 4 * noise.zeroShare();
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
