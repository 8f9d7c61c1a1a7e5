package org.exacta.likelihood.internal;

import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;

/**
 * An estimator for which some latents are better sampled beside the parameters than integrated out.
 * Its own estimates integrate them out all the same, for the uses that need that, but are slow.
 */
public interface PartlySampled extends LikelihoodEstimator {
  /** Returns the estimator given those latents, before they have been standardised. */
  Given given();

  /**
   * Reads the parameters followed by standardised latents z, as {@code
   * PriorAccess.withStandardNormals} lays them out. Its mean over standard normal z is the
   * likelihood.
   */
  interface Given extends GradientEstimator {
    /** Returns the number of latents in z. */
    int sampledCount();

    /**
     * Standardises the latents so that z is nearly standard normal in the posterior around a point.
     */
    Standardised standardisedAt(Theta typical);
  }

  /** An estimator, and the z that stands under it for the latents of the typical point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Standardised(Given estimator, double[] z) {}

  /** Returns the parameters followed by zeros, for a prior that has standard normals after them. */
  static Theta extended(Prior longer, Theta parameters) {
    return PriorAccess.INSTANCE.with(
        longer.constrain(new double[longer.dimension()]), 0, parameters.toArray());
  }
}
