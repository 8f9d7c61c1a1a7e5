package org.exacta.diagnostics;

/**
 * What the chains spent on their draws.
 *
 * @param rejectionRuns the iterations that were rejected in a row at each state; 0 if it was left
 *     at once. A chain's last run counts as far as it went.
 * @param estimateNanos the time of each likelihood estimate; none if the sampler uses no estimator
 * @param zeroEstimates how many of those estimates were zero
 */
public record Effort(Spread rejectionRuns, Spread estimateNanos, long zeroEstimates) {
  /** Returns the share of estimates that were zero, or NaN if there were none. */
  public double zeroShare() {
    return (double) zeroEstimates / estimateNanos.count();
  }
}
