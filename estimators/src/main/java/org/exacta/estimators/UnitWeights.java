package org.exacta.estimators;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * Draws N weights for each unit. The average of a unit's weights is unbiased for its likelihood,
 * and different units' weights are independent. An instance serves one thread.
 */
interface UnitWeights {
  /** Sets the parameters for the calls that follow. */
  void setParameters(Theta theta);

  /** Writes the log weights of one block of consecutive units, unit after unit. */
  void draw(int firstUnit, int unitCount, Randomness random, double[] logWeights);
}
