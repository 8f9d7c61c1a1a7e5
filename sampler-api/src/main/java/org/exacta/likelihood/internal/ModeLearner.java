package org.exacta.likelihood.internal;

import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;

/**
 * An estimator that searches for its latents' modes at each θ, and can learn instead how they move.
 * What it learns is frozen as a function of θ alone, so its estimates stay unbiased.
 */
public interface ModeLearner extends LikelihoodEstimator {
  /**
   * Returns the same estimator, with less work to do near a posterior.
   *
   * @param posterior a normal approximation, over the prior's positions
   */
  ModeLearner learnedAround(Prior prior, AffineMap posterior);
}
