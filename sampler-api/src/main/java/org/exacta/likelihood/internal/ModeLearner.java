package org.exacta.likelihood.internal;

import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;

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

  /**
   * Returns the same estimator, with searches that start from the modes at one θ. It suits a climb
   * near there.
   */
  ModeLearner anchoredAt(Theta anchor);
}
