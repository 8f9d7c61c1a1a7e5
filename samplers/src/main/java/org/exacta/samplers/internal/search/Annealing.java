package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.exacta.internal.math.AffineMap;
import org.exacta.prior.Theta;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.noise.WarmUpFailures;
import org.exacta.samplers.internal.proposal.StudentMixture;
import org.exacta.samplers.internal.search.Population.Member;
import org.exacta.samplers.internal.search.Population.Scorer;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Takes a population through origin^(1 - β) posterior^β as the power β rises from 0 to 1, by
 * reweighting, resampling and moving as in an SMC sampler (Del Moral, Doucet and Jasra 2006).
 * Scores must be log posterior densities. A stage costs at most about 100 estimates per member.
 *
 * <p>The population closes in from laws that are too wide, which reach every observation; a search
 * that forgave the unexplained units could settle where an outlier is impossible. The power also
 * damps the noise, so the early stages need few particles.
 */
record Annealing(PopulationMoves moves, ParticleBudget budget) {
  // Each rise in the power halves the effective size, as is usual, and is found to within 5%.
  private static final double EFFECTIVE_SHARE = 0.5;
  private static final double RISE_ACCURACY = 1.05;

  /** A filter does not spend a stage on the rest of the way from this share of a goal. */
  private static final double NEARLY = 0.8;

  /** With fewer particles, luck alone holds members in place. */
  private static final int FEWEST_TO_FILTER = 8;

  // These only bound the work: stages between pauses, rounds in a stage, and sweeps in a round.
  private static final int MOST_STAGES = 300;
  private static final int MOST_ROUNDS = 6;
  private static final int MOST_SWEEPS = 8;

  // A stage ends when a round moves the mean by under a quarter of a standard deviation per axis
  // (this is its square), and widens the axes by under a tenth.
  private static final double SETTLED_SHIFT = 0.06;
  private static final double SETTLED_WIDENING = 0.1;

  // The variance of β log(estimate) is kept around the 1 that suits a chain (Doucet et al. 2015).
  // The range is wider than a factor 2, so that a doubling is not undone at the next stage.
  private static final double LEAST_VARIANCE = 0.3;
  private static final double MOST_VARIANCE = 1.5;
  private static final double HOPELESS_VARIANCE = 4;

  /** No power damps a zero, and zeros keep members from where an outlier is rare. */
  private static final double ZERO_PENALTY = 4;

  // Noise varies over a population, so it is measured by one pair at each of many members.
  static final int NOISE_POINTS = 24;

  /**
   * Below this power the population is still far from the data. A filter collapses there at any
   * count, and the members differ by far more than their noise, so only zeros raise the count.
   * Above it, a filter is allowed twice the usual variance.
   */
  private static final double FAR_POWER = 0.05;

  // The tempered draws come from so many rounds at these powers, where a normal posterior is 1.8
  // and 1.3 times as wide. A filter is dear, and gets half the rounds.
  private static final double[] PAUSES = {0.3, 0.6};
  private static final int ROUNDS_PER_PAUSE = 4;

  /**
   * The population at power 1, its draws at the pauses, and the noise. The noise is that of one
   * more tuning, whose count may differ from the population's.
   */
  record Result(Population posterior, List<double[]> temperedDraws, Noise noise) {}

  private record Tuned(Population population, Noise noise) {}

  Result run(Population start) {
    Population population = stage(start, 0, 0);
    List<double[]> temperedDraws = new ArrayList<>();
    double power = 0;
    for (double pause : PAUSES) {
      population = advance(population, power, pause);
      power = pause;
      for (int round = 0;
          round < ROUNDS_PER_PAUSE / (ParticleTuner.filtered(population.target()) ? 2 : 1);
          round++) {
        population = mix(population, power);
        temperedDraws.addAll(population.positions());
      }
    }
    population = advance(population, power, 1);
    return new Result(population, temperedDraws, tuneParticles(population, 1).noise());
  }

  private Population advance(Population population, double power, double goal) {
    for (int stage = 1; power < goal; stage++) {
      double next = stage == MOST_STAGES ? goal : nextPower(population, power, goal);
      next = ParticleTuner.filtered(population.target()) && next > NEARLY * goal ? goal : next;
      population = stage(population, power, next);
      power = next;
    }
    return population;
  }

  /** Bisects the log of the rise, since the first may be smaller by hundreds of orders. */
  static double nextPower(Population population, double power, double goal) {
    double tooLong = goal - power;
    if (keepsEnough(population, tooLong)) {
      return goal;
    }
    double tooShort = Double.MIN_NORMAL;
    while (tooLong > RISE_ACCURACY * tooShort) {
      double rise = Math.sqrt(tooShort) * Math.sqrt(tooLong);
      if (keepsEnough(population, rise)) {
        tooShort = rise;
      } else {
        tooLong = rise;
      }
    }
    return Math.min(goal, power + tooShort);
  }

  private static boolean keepsEnough(Population population, double rise) {
    double[] weights = weights(population, rise);
    double sum = Arrays.stream(weights).sum();
    double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
    return sum * sum / squares / weights.length >= EFFECTIVE_SHARE;
  }

  private static double[] weights(Population population, double rise) {
    double[] logs = population.values(m -> rise * (m.score - population.logOrigin(m)));
    double largest = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
  }

  /** Resamples for a new power, and mixes until the mean and spread have caught up with it. */
  private Population stage(Population population, double oldPower, double power) {
    population = moves.resample(population, weights(population, power - oldPower));
    population = tuneParticles(population, power).population();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      AffineMap before = Clusters.moments(population);
      population = mix(population, power);
      AffineMap after = Clusters.moments(population);
      if (after.squaredRadius(before.centre()) < SETTLED_SHIFT * after.dimension()
          && after.logVolume() - before.logVolume() < SETTLED_WIDENING * after.dimension()) {
        break;
      }
    }
    return population;
  }

  /** Sweeps until the members have moved about one standard deviation along each axis. */
  private Population mix(Population start, double power) {
    ToDoubleFunction<Member> logDensity = m -> (1 - power) * start.logOrigin(m) + power * m.score;
    List<double[]> before = start.positions();
    AffineMap map = Clusters.moments(start);
    StudentMixture fitted = StudentMixture.fit(map, before, before.size());
    ToDoubleFunction<Member> logWeight =
        member -> logDensity.applyAsDouble(member) - fitted.logDensity(member.position);
    Scorer scorer = Population::logPosterior;
    Population moved = start;
    double[] distances = new double[before.size()];
    for (int sweep = 0;
        sweep < MOST_SWEEPS && Clusters.mean(distances) < map.dimension();
        sweep++) {
      moved = moves.sweep(moved, scorer, (from, random) -> fitted.draw(random), logWeight);
      moved = moves.sweep(moved, scorer, PopulationMoves.differences(moved), logDensity);
      List<double[]> after = moved.positions();
      Arrays.setAll(distances, i -> map.movedTo(before.get(i)).squaredRadius(after.get(i)));
    }
    return moved;
  }

  /**
   * Halves or doubles the count until members can move. {@link ParticleTuner} seeks the most
   * efficient count instead, which takes too many measurements to repeat at every stage.
   */
  private Tuned tuneParticles(Population population, double power) {
    Target target = population.target();
    List<double[]> positions = population.positions();
    // A filter's noise soars where the model fits badly, and no count would help the worst members.
    List<double[]> judged = ParticleTuner.filtered(target) ? population.betterHalf() : positions;
    List<Theta> points = new ArrayList<>();
    for (int i = 0; i < NOISE_POINTS; i++) {
      points.add(target.prior().constrain(judged.get(i * judged.size() / NOISE_POINTS)));
    }
    NoiseMeter meter = moves.meter(points, 2);
    Noise noise = meter.measure(target);
    if (penalisedVariance(noise, power) < LEAST_VARIANCE
        && budget.allows(target, 0.5)
        && !(ParticleTuner.filtered(target) && ParticleCount.of(target) <= FEWEST_TO_FILTER)) {
      target = budget.times(target, 0.5, Optional::empty);
      noise = meter.measure(target);
    }
    double damping =
        !ParticleTuner.filtered(target) ? power : power < FAR_POWER ? 0 : power / Math.sqrt(2);
    while (penalisedVariance(noise, damping) > MOST_VARIANCE && budget.allows(target, 2)) {
      target = budget.times(target, 2, Optional::empty);
      noise = meter.measure(target);
    }
    if (!budget.fixed() && ParticleTuner.variance(noise, damping) > HOPELESS_VARIANCE) {
      throw WarmUpFailures.tooNoisy(target, meter);
    }
    List<Member> members = new ArrayList<>(population.members());
    if (ParticleCount.of(target) != ParticleCount.of(population.target())) {
      List<Member> fresh = moves.score(target, positions, Population::logPosterior);
      for (int i = 0; i < members.size(); i++) {
        members.set(i, (fresh.get(i).score > NEGATIVE_INFINITY ? fresh : members).get(i));
      }
    }
    return new Tuned(new Population(target, population.origin(), members), noise);
  }

  private static double penalisedVariance(Noise noise, double power) {
    return ParticleTuner.variance(noise, power) + ZERO_PENALTY * noise.zeroShare();
  }
}
