package org.exacta.sampling.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.Erf;
import org.exacta.error.InputException;
import org.exacta.error.SamplingException;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.likelihood.internal.RowTerms;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;

/**
 * Makes, at a stored draw of θ, an estimate with the law of the one that the chain held there.
 *
 * <p>A chain holds a set of particles in proportion to its estimate. Latents picked from such a set
 * follow their posterior, and 1 over a unit's term in it has the mean 1 over that unit's
 * likelihood. Neither is true of fresh particles. Chain files keep no particles, so a few
 * Metropolis-Hastings steps at the fixed θ draw a set again. The steps are enough to leave a
 * distance in total variation of 0.003, if the noise is normal and at most half as great again as
 * it was measured. Cost: an estimate for each step, and one more.
 */
public record Settling(Target target, int steps) {
  private static final double DISTANCE = 0.003;
  private static final double VARIANCE_MARGIN = 1.5;

  /**
   * High estimates are left last, and are left about so many times more slowly than the usual rate
   * of rejection says.
   */
  private static final double STICKINESS = 1.6;

  private static final double MOST_VARIANCE = 1;
  private static final int POINTS = 8;
  private static final int REPLICATES = 5;
  private static final int MOST_ZEROS = 10_000;

  /** Chooses the count and the steps that settle the whole estimate for the least work. */
  public static Settling ofLatents(
      Target start, List<Theta> draws, StreamKey key, Workers workers) {
    NoiseMeter meter = new NoiseMeter(points(draws), REPLICATES, key, workers);
    Target tuned =
        start.estimator() instanceof LearningEstimator learner && learner.filters()
            ? new Target(start.prior(), learner.tunedTo(draws, Supplier::get))
            : start;
    return cheapest(
        tuned,
        target -> {
          Noise noise = meter.measure(target);
          return noise.logVariance() - Math.log1p(-noise.zeroShare());
        });
  }

  /** The same for each unit's term alone. */
  public static Settling ofTerms(Target start, List<Theta> draws, StreamKey key, Workers workers) {
    List<Theta> points = points(draws);
    return cheapest(
        start,
        target ->
            noisiestTerm(
                workers.map(POINTS, i -> replicates(target, points.get(i), key.child(i)))));
  }

  private static List<Theta> points(List<Theta> draws) {
    return IntStream.range(0, POINTS)
        .mapToObj(i -> draws.get((int) ((i + 0.5) / POINTS * draws.size())))
        .toList();
  }

  private static List<double[]> replicates(Target target, Theta theta, StreamKey key) {
    return IntStream.range(0, REPLICATES)
        .mapToObj(i -> freshTerms(target, theta, key.child(i).open()))
        .toList();
  }

  private static double noisiestTerm(List<List<double[]>> points) {
    return IntStream.range(0, points.get(0).get(0).length)
        .mapToDouble(
            unit ->
                points.stream()
                        .mapToDouble(
                            each ->
                                StatUtils.variance(
                                    each.stream().mapToDouble(terms -> terms[unit]).toArray()))
                        .sum()
                    / POINTS)
        .map(variance -> Double.isNaN(variance) ? POSITIVE_INFINITY : variance)
        .max()
        .orElse(0);
  }

  private static Settling cheapest(Target start, ToDoubleFunction<Target> variance) {
    Target target = start;
    double noise = variance.applyAsDouble(target);
    while (target.particleCount().isPresent()
        && ParticleCount.of(target) < ParticleCount.most(target)) {
      Target more = ParticleCount.times(target, Math.max(2, Math.min(16, noise)));
      boolean pays =
          ParticleCount.work(more) * (steps(noise / 2) + 2)
              < ParticleCount.work(target) * (steps(noise) + 2);
      if (noise <= MOST_VARIANCE && !pays) {
        break;
      }
      target = more;
      noise = variance.applyAsDouble(target);
    }
    if (!(noise <= 2 * MOST_VARIANCE)) {
      throw new SamplingException(
          Message.of(
              "The log estimate keeps an sd of %.1f at the posterior, which is too noisy to work out its latents again; give the model a less noisy estimator.",
              Math.sqrt(noise)));
    }
    return new Settling(target, steps(noise));
  }

  private static int steps(double variance) {
    double sd = Math.sqrt(VARIANCE_MARGIN * variance);
    double first = Erf.value(sd / Math.sqrt(8));
    double rate = Math.min(0.85, STICKINESS * Erf.value(sd / 2));
    return first <= DISTANCE ? 0 : (int) Math.ceil(Math.log(DISTANCE / first) / Math.log(rate));
  }

  /** Draws the latents given θ and the data. */
  public LatentDraw latents(Theta theta, StreamKey key) {
    if (!(target.estimator() instanceof LatentEstimator estimator)) {
      throw new InputException(
          "This model's estimator cannot draw latents; write the model with LatentModel, LatentGraph or StateSpaceModel.");
    }
    Randomness choice = key.child(-1).open();
    StreamKey held = key.child(0);
    double log = target.logEstimate(theta, held.open());
    for (int step = 1; step <= steps || (log == NEGATIVE_INFINITY && step < MOST_ZEROS); step++) {
      double proposed = target.logEstimate(theta, key.child(step).open());
      if (Math.log(choice.nextOpenUniform()) < proposed - log) {
        held = key.child(step);
        log = proposed;
      }
    }
    if (log == NEGATIVE_INFINITY) {
      throw new SamplingException(
          "Every estimate is zero at "
              + theta
              + ", which the fit drew; check that the model is the fit's.");
    }
    StreamKey particles = held;
    return Faults.guarded(theta, () -> estimator.drawLatents(theta, particles, choice));
  }

  /**
   * Returns the log of each unit's term. The units are independent, so each takes its own steps. A
   * zero is never replaced.
   */
  public double[] logTerms(Theta theta, StreamKey key) {
    Randomness choice = key.child(-1).open();
    double[] held = freshTerms(target, theta, key.child(0).open());
    for (int step = 1; step <= steps; step++) {
      double[] proposed = freshTerms(target, theta, key.child(step).open());
      for (int unit = 0; unit < held.length; unit++) {
        boolean taken = Math.log(choice.nextOpenUniform()) < proposed[unit] - held[unit];
        held[unit] =
            held[unit] > NEGATIVE_INFINITY && (taken || proposed[unit] == NEGATIVE_INFINITY)
                ? proposed[unit]
                : held[unit];
      }
    }
    return held;
  }

  /**
   * Returns the logs of unbiased estimates of the units' likelihoods, or of the rows'; none if the
   * estimate is no such product.
   */
  public static double[] freshTerms(Target target, Theta theta, Randomness random) {
    Interruption.check();
    return Faults.guarded(
        theta,
        () ->
            target.estimator() instanceof RowTerms rows
                ? rows.logTerms(theta)
                : target.estimator() instanceof UnitEstimator units
                    ? units.logTerms(theta, random)
                    : new double[0]);
  }
}
