package org.exacta.likelihood;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** A likelihood that can be computed: the estimator with no noise. */
@FunctionalInterface
public interface ExactLikelihood extends LikelihoodEstimator {
  /** Returns the log likelihood. */
  double logLikelihood(Theta theta);

  @Override
  default double logEstimate(Theta theta, Randomness random) {
    return logLikelihood(theta);
  }
}
