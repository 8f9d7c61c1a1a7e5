package org.exacta.sampling.internal;

import org.exacta.error.ModelException;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;

/**
 * The log posterior density at a position, measured through the noise there. The mean of a log
 * estimate lies about half its variance below the log likelihood, so a noisy place looks far lower
 * than it is. The particle count is therefore raised until the noise is small enough to allow for.
 * Cost: 16 estimates at each count.
 *
 * @param log the best guess; an upper bound unless {@code settled}
 * @param settled false if the place was found to be negligible, or no count tamed its noise
 * @param target with the count that was reached
 * @param variance of the log estimate at that count, with zeros counted as noise
 */
public record Height(double log, boolean settled, Target target, double variance) {
  /** Up to this variance, 16 logs give the log likelihood to within about 1. */
  private static final double TAMED_VARIANCE = 4;

  /** A place this near the floor is not worth the particles to learn its exact need. */
  private static final double MARGINAL = 1.5;

  // If two steps leave this share of the variance, more particles will not tame it. That does not
  // hold above the second value, where a filter has collapsed and may recover at any count.
  private static final double STUBBORN = 0.6;
  private static final double COLLAPSED_VARIANCE = 1000;

  private static final int REPLICATES = 16;

  /** Where no count can be raised, this many give a closer bound instead. */
  private static final int LAST_REPLICATES = 112;

  /** The count grows by at most this factor at a time, since the noise may collapse at any step. */
  private static final int MOST_STEP = 16;

  // While estimates are zero, the count grows by at most this factor in all, on this many estimates
  // each. A likelihood that is still zero then is taken for a true edge of the posterior.
  private static final int MOST_GROWTH_ON_ZEROS = 256;
  private static final int ZERO_REPLICATES = 4;

  /**
   * The logs of a collapsed filter have a huge variance but are far from normal, and rise slowly
   * with the count. What they can still gain is taken to be at most this multiple of their last
   * rise.
   */
  private static final double RISES_LEFT = 3;

  /** A bound that rests on the largest of a few logs is raised by this much. */
  private static final double MARGIN = 8;

  /** Measures it, but gives up as soon as it is surely below a floor. */
  public static Height at(Target given, double[] position, double floor, StreamKey key) {
    return at(given, position, floor, TAMED_VARIANCE, key);
  }

  /** The same, but it goes on raising the count until the variance is as low as wanted. */
  public static Height at(
      Target given, double[] position, double floor, double wanted, StreamKey key) {
    Target target = given.withCorrelation(0);
    double logPrior = logPrior(target, position);
    int first = target.particleCount().orElse(0);
    double firstVariance = 0;
    double lastLargest = Double.NEGATIVE_INFINITY;
    for (int step = 0; logPrior > Double.NEGATIVE_INFINITY; step++) {
      StreamKey own = key.child(step);
      LogEstimates logs = NoiseMeter.moveLogs(target, position, ZERO_REPLICATES, own.child(0));
      // An edge is taken for true only on all the replicates, since its verdict hides whatever lies
      // beyond.
      boolean lastChance =
          first > 0
              && ParticleCount.of(target)
                  >= Math.min(ParticleCount.most(target), (long) MOST_GROWTH_ON_ZEROS * first);
      if (logs.finiteCount() > 0 || lastChance) {
        logs =
            logs.and(
                NoiseMeter.moveLogs(target, position, REPLICATES - ZERO_REPLICATES, own.child(1)));
      }
      boolean mostlyZero = logs.finiteCount() < REPLICATES / 4;
      boolean last =
          first == 0
              || ParticleCount.of(target)
                  >= Math.min(
                      ParticleCount.most(target),
                      mostlyZero ? (long) MOST_GROWTH_ON_ZEROS * first : Long.MAX_VALUE);
      if (first == 0 && (mostlyZero || variance(logs) > TAMED_VARIANCE)) {
        logs = logs.and(NoiseMeter.moveLogs(target, position, LAST_REPLICATES, own.child(2)));
      }
      double variance = variance(logs);
      last |=
          !mostlyZero
              && variance < COLLAPSED_VARIANCE
              && variance > STUBBORN * firstVariance
              && step > 1;
      firstVariance = step == 0 ? variance : firstVariance;
      if (logs.finiteCount() == 0 && last) {
        break;
      } else if (variance <= TAMED_VARIANCE && (last || !mostlyZero)) {
        double log = logPrior + logs.logNormalMean();
        if (last || variance <= wanted || log < floor + MARGINAL) {
          return new Height(log, true, target, variance);
        }
      } else if (logs.finiteCount() > 0) {
        // Normal logs lie half their variance low, and a few may understate that variance fourfold.
        double rise = Math.max(0, logs.largest() - lastLargest);
        // A filter that loses its way now and then has a long left tail, which says nothing of its
        // mean.
        double spread =
            !mostlyZero
                    && target.estimator() instanceof LearningEstimator learner
                    && learner.filters()
                ? Math.min(variance, Math.max(TAMED_VARIANCE, logs.upperVariance()))
                : variance;
        double bound =
            logPrior
                + Math.min(
                    logs.median()
                        + (logs.tries() > REPLICATES ? 1 : 2) * spread
                        + (mostlyZero || spread > MARGIN ? MARGIN : spread),
                    logs.largest() + RISES_LEFT * rise + MARGIN);
        if (last || bound < floor) {
          return new Height(bound, false, target, variance);
        }
        lastLargest = mostlyZero ? Double.NEGATIVE_INFINITY : logs.largest();
      }
      target = ParticleCount.times(target, Math.min(MOST_STEP, Math.max(4, variance / 2)));
    }
    return new Height(Double.NEGATIVE_INFINITY, true, target, 0);
  }

  /** A share z of zeros adds -log(1 - z), as it does to log(1 + relative variance). */
  private static double variance(LogEstimates logs) {
    return logs.noise().logVariance() - Math.log1p(-logs.noise().zeroShare());
  }

  /** Returns the log prior density, or negative infinity where the prior itself fails. */
  public static double logPrior(Target target, double[] position) {
    try {
      return target.prior().logDensityAt(position);
    } catch (ModelException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }
}
