package org.exacta.model;

import org.exacta.prior.Theta;

/** Evaluates each unit's log likelihood at many values of its latent. It serves one thread. */
public interface UnitLikelihoods {
  /** Sets the parameters for the calls that follow. */
  void setParameters(Theta theta);

  /**
   * Evaluates {@code unitCount} consecutive units at {@code width} latents each. In both arrays,
   * value j of unit {@code firstUnit + u} is at index {@code u * width + j}.
   */
  void evaluate(int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods);
}
