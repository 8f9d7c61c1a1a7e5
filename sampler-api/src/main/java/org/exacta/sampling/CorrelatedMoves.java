package org.exacta.sampling;

import org.exacta.likelihood.CorrelatedEstimator;

/**
 * The correlated moves that a run uses.
 *
 * @param noise that of one move: half the variance of the log ratio of two successive estimates at
 *     fixed parameters. Independent estimates with this noise would be accepted as often
 */
public record CorrelatedMoves(CorrelatedEstimator.Scheme scheme, double strength, Noise noise) {
  /** Returns the standard deviation of that log ratio. */
  public double logRatioStandardDeviation() {
    return Math.sqrt(2 * noise.logVariance());
  }
}
