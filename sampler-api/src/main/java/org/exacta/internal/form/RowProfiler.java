package org.exacta.internal.form;

import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** An estimator of a series, which can say how each row fared. */
public interface RowProfiler extends LikelihoodEstimator {
  /**
   * One estimate, by the places of the model's steps.
   *
   * @param logFactors each row's log likelihood, given the rows before it in its series
   * @param effectiveShares the ESS of the weights after each row, as a share of the particles; NaN
   *     where an earlier row had ended the pass
   * @param dropped the share of all moves that were given up, as at a cap on events
   * @param variance of the log estimate, as far as the weights show it. That leaves out what a row
   *     inherits from earlier ones
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Rows(double[] logFactors, double[] effectiveShares, double dropped, double variance) {}

  Rows rows(Theta theta, Randomness random);
}
