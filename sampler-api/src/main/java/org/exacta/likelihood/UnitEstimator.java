package org.exacta.likelihood;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * An estimator that can tell which units of the data made an estimate zero. Warm-up uses that to
 * find a start where nearly every estimate is zero, and to say why when it cannot.
 */
public interface UnitEstimator extends ParticleEstimator {
  /** Draws one set of particles, and returns the units that it leaves with no positive weight. */
  int[] unexplained(Theta theta, Randomness random);

  /** Names a unit for a message, such as {@code row 17}. */
  String describe(int unit);

  /**
   * Tells whether the estimate jumps about as the parameters change, even with its random numbers
   * held fixed. Warm-up then searches with a population instead of climbing.
   */
  boolean rough();

  @Override
  UnitEstimator withParticleCount(int particleCount);
}
