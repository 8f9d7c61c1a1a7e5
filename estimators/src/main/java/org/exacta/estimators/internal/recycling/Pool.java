package org.exacta.estimators.internal.recycling;

import org.exacta.random.Randomness;

/** The particles of one estimate that no unit has taken yet. It serves one thread. */
interface Pool {
  /**
   * Returns the log of the sum of a unit's potential over the pool, and removes one particle with
   * probability in proportion to it: equation (9). If the sum is zero, it removes none.
   */
  double take(int unit, Randomness random);

  /** Returns the particle that the last call to {@link #take} removed, or what stands for it. */
  Object taken();
}
