package org.exacta.likelihood.internal;

import java.util.List;
import java.util.Optional;
import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;

/**
 * An estimator that searches for its latents' modes at each θ, and can do better once it knows
 * where the posterior is. What it learns is frozen as a function of θ alone, so it stays unbiased.
 */
public interface ModeLearner extends LikelihoodEstimator {
  /**
   * Returns the same estimator, with less work to do near a posterior.
   *
   * @param posterior a normal approximation, over the prior's positions
   */
  default ModeLearner learnedAround(Prior prior, AffineMap posterior) {
    return this;
  }

  /**
   * Returns the same estimator, with searches that start from the modes at one θ. It suits a climb
   * near there.
   */
  default ModeLearner anchoredAt(Theta anchor) {
    return this;
  }

  /** Returns a more thorough estimator, if this one's searches miss mass at any of some points. */
  default Optional<ModeLearner> correctedAt(List<Theta> points) {
    return Optional.empty();
  }
}
