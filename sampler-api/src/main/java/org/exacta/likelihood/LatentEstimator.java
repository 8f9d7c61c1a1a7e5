package org.exacta.likelihood;

import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * An estimator that can draw the latents from the particles of an estimate.
 *
 * <p>A pseudo-marginal chain visits each set of particles in proportion to its estimate. If one
 * value of the latents is then picked in proportion to its term in that estimate, parameters and
 * latents together follow the exact posterior. Fresh particles would not do.
 */
public interface LatentEstimator extends LikelihoodEstimator {
  /**
   * Makes an estimate again, and picks the latents from it.
   *
   * @param particles the stream as {@link #logEstimate} received it; that estimate was not zero
   * @param choice an independent stream, for the pick
   */
  LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice);
}
