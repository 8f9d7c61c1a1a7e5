package org.exacta.samplers.internal.noise;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.exacta.error.SamplingException;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Chooses a particle count N from the noise v(N) that it gives, by minimising
 *
 * <pre>
 * work(N) exp(r + r² / 2),   r² = v(N) / tolerance
 * </pre>
 *
 * <p>The first factor is the cost of an iteration, and the second stands in for the iterations per
 * effective draw. If v is proportional to 1/N the minimum is at v = tolerance, the rule of Doucet
 * et al. (2015) and Sherlock et al. (2015). If v falls faster, as on a lattice, it is lower.
 */
public final class ParticleTuner {
  /** The best sd of the log estimate under independence moves (Pitt et al. 2012). */
  private static final double INDEPENDENCE_SD = 0.92;

  // Under a random walk the best sd is near 1.2 in few dimensions (Doucet et al. 2015), and 1.8 in
  // the limit of many (Sherlock et al. 2015). The pace of the change between them is a judgement.
  private static final double WALK_LIMIT_SD = 1.8;
  private static final double WALK_SD_RISE = 0.6;
  private static final double WALK_RISE_DIMENSIONS = 30;

  /** Tuning gives up if the most particles would still leave an sd of 2, beyond all those aims. */
  private static final double HOPELESS_VARIANCE = 4;

  /** Above this count the noise is smooth enough to interpolate. */
  private static final int LATTICE_COUNT = 64;

  /** By this count a lattice has converged, so from here on noise falls no faster than 1/N. */
  private static final int SETTLED_COUNT = 1024;

  // A simulator's zeros gather where an outlier is nearly out of reach. Chains enter such places
  // rarely and then stick, so zeros are judged to cost this many times their share.
  private static final double ZERO_PENALTY = 16;

  /** A filter's variance is moderate within this multiple of the tolerance. */
  private static final double MODERATE = 2.5;

  /**
   * A filter's noise is uneven and has a long upper tail, so too few particles lose more than too
   * many.
   */
  private static final double FILTER_MARGIN = 0.8;

  private final Target target;
  private final NoiseMeter meter;
  private final Map<Integer, Noise> noises = new HashMap<>();

  /** Creates a tuner that starts from the target's own count. */
  public ParticleTuner(Target target, NoiseMeter meter) {
    this.target = target;
    this.meter = meter;
  }

  /** Returns the most efficient count, up to the estimator's own limit. */
  public int mostEfficient(double tolerance) {
    return mostEfficient(tolerance, ParticleCount.most(target));
  }

  /**
   * Returns the most efficient count, or {@code limit} if even that is too few.
   *
   * @throws SamplingException if no affordable count would do
   */
  public int mostEfficient(double tolerance, int limit) {
    if (filtered(target)) {
      return extrapolated(tolerance, limit);
    }
    // A count is measured only if it could win: twice the count if that were free of noise, and
    // half the count if that only doubled the variance.
    IntPredicate doublingPays =
        n ->
            2 * n <= limit
                && cost(2 * n, Noise.NONE, tolerance) < cost(n, tolerance)
                && cost(2 * n, tolerance) < cost(n, tolerance);
    int count = ParticleCount.doubledWhile(enoughFor(tolerance, limit), limit, doublingPays);
    int fewest = ParticleCount.fewest(target);
    while (count / 2 >= fewest
        && cost(count / 2, scaled(noise(count), 2), tolerance) < cost(count, tolerance)
        && cost(count / 2, tolerance) < cost(count, tolerance)) {
      count /= 2;
    }
    int lower = Math.max(fewest, count - count / 4);
    int higher = Math.min(count + count / 2, Math.max(count, limit));
    // A lattice's noise is too abrupt to interpolate, so there the counts halfway are measured too.
    int near = count;
    ToDoubleFunction<Integer> cost =
        each ->
            near <= LATTICE_COUNT
                ? cost(each, tolerance)
                : cost(each, scaled(noise(near), (double) near / each), tolerance);
    return Collections.min(List.of(count, lower, higher), Comparator.comparingDouble(cost));
  }

  /** Tells whether a target's estimator {@linkplain LearningEstimator#filters() filters}. */
  public static boolean filtered(Target target) {
    return target.estimator() instanceof LearningEstimator learner && learner.filters();
  }

  /** Measures one count whose noise is moderate, and prices its neighbours by the 1/N law. */
  private int extrapolated(double tolerance, int limit) {
    int count = enoughFor(MODERATE * tolerance, limit);
    while (count / 2 >= ParticleCount.fewest(target)
        && variance(noise(count), 1) < tolerance / (2 * MODERATE)) {
      count /= 2;
    }
    int measured = count;
    return DoubleStream.of(0.5, 0.625, 0.75, 1, 1.25, 1.5, 2, 2.5, 3)
        .mapToObj(
            factor -> ParticleCount.nearest(target, factor * measured, Math.max(measured, limit)))
        .min(
            Comparator.comparingDouble(
                each -> cost(each, scaled(noise(measured), (double) measured / each), tolerance)))
        .orElseThrow();
  }

  /**
   * Doubles the count until the log variance is within the tolerance or the limit is reached.
   *
   * @throws SamplingException if no affordable count would do
   */
  public int enoughFor(double tolerance, int limit) {
    return ParticleCount.doubledWhile(
        ParticleCount.of(target), limit, count -> tooNoisy(count, tolerance));
  }

  private boolean tooNoisy(int count, double tolerance) {
    double variance = variance(noise(count), 1);
    int most = ParticleCount.most(target);
    // A rough estimator's noise collapses once particles reach every observation, however late.
    int settled = target.rough() ? most / 4 : SETTLED_COUNT;
    if (variance > tolerance
        && count >= (variance == POSITIVE_INFINITY ? most : settled)
        && variance * count / most > HOPELESS_VARIANCE) {
      throw WarmUpFailures.tooNoisy(target.withParticleCount(count), meter);
    }
    return variance > tolerance;
  }

  private double cost(int count, double tolerance) {
    return cost(count, noise(count), tolerance);
  }

  private double cost(int count, Noise noise, double tolerance) {
    return Math.log(ParticleCount.work(target, count))
        + logSlowdown(noise, target.rough(), tolerance);
  }

  private static Noise scaled(Noise noise, double factor) {
    return new Noise(factor * noise.logVariance(), Math.pow(noise.zeroShare(), 1 / factor));
  }

  /** Returns the log variance that suits a target. */
  public static double noiseTolerance(Target target, double independenceShare) {
    return (filtered(target) ? FILTER_MARGIN : 1)
        * noiseTolerance(target.prior().dimension(), independenceShare);
  }

  /** Returns the log variance that suits an estimator whose variance falls as 1/N. */
  public static double noiseTolerance(int dimension, double independenceShare) {
    double walk = WALK_LIMIT_SD - WALK_SD_RISE * Math.exp(-(dimension - 1) / WALK_RISE_DIMENSIONS);
    double deviation = independenceShare >= 0.5 ? INDEPENDENCE_SD : walk;
    return deviation * deviation;
  }

  /** Returns the log of the factor by which noise is taken to slow a chain. */
  public static double logSlowdown(Noise noise, boolean rough, double tolerance) {
    double ratio =
        (variance(noise, 1) + (rough ? ZERO_PENALTY * noise.zeroShare() : 0)) / tolerance;
    return Math.sqrt(ratio) + ratio / 2;
  }

  private Noise noise(int count) {
    return noises.computeIfAbsent(count, unused -> meter.measure(target.withParticleCount(count)));
  }

  /**
   * Returns the log variance of a power of the estimate. Zeros count as noise: a share z of them
   * adds -log(1 - z), as it does to log(1 + relative variance).
   */
  public static double variance(Noise noise, double power) {
    return power * power * noise.logVariance() - Math.log1p(-noise.zeroShare());
  }
}
