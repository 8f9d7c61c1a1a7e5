package org.exacta.sampling;

/**
 * How much an estimator varies at fixed parameters.
 *
 * @param logVariance the variance of the log of the estimates that are not zero
 * @param zeroShare the share of estimates that are zero
 */
public record Noise(double logVariance, double zeroShare) {
  /** The noise of an exact likelihood. */
  public static final Noise NONE = new Noise(0, 0);

  /** Returns the standard deviation of the log estimate. */
  public double logStandardDeviation() {
    return Math.sqrt(logVariance);
  }
}
