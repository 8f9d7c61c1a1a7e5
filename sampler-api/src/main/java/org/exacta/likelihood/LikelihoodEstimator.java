package org.exacta.likelihood;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * An unbiased, non-negative estimator of a likelihood.
 *
 * <p>The expectation of {@code exp(logEstimate(theta, random))} must be the likelihood, up to a
 * factor that does not depend on theta. That alone makes the posterior exact, whatever the noise
 * (Andrieu and Roberts 2009). Several threads call one instance at once, and the result must depend
 * on the two arguments only.
 */
@FunctionalInterface
public interface LikelihoodEstimator {
  /**
   * Returns the log of one estimate. Negative infinity means zero: return it as it is, because a
   * floor or a retry adds bias. NaN and positive infinity are faults, and stop the run.
   */
  double logEstimate(Theta theta, Randomness random);
}
