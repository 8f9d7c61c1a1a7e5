package org.exacta.diagnostics;

/**
 * How often one kind of move was tried and accepted.
 *
 * @param predicted the rate that the estimator's noise predicts, as {@link
 *     org.exacta.sampling.Kernel#predictedAcceptance} gives it; NaN if there is no prediction
 */
public record Acceptance(String move, long proposed, long accepted, double predicted) {
  /** Returns the share accepted, or NaN if none was tried. */
  public double rate() {
    return (double) accepted / proposed;
  }
}
