package org.exacta.model;

/**
 * The present values of a chain's latents, in the order of {@code latents.csv}: unit by unit, with
 * a vector's coordinates side by side; or, in a graph, in the order they were added.
 */
public interface LatentValues {
  /** Returns the number of latents. */
  int size();

  /** Returns a latent, counting from 0. */
  double get(int latent);
}
