package org.exacta.model;

import org.exacta.distribution.ScalarLaw;
import org.exacta.model.internal.Laws;

/**
 * A way to draw one observed column.
 *
 * @param observed what was observed in each row, with NaN where nothing was. It must not be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record RowSampler(double[] observed, RowLaw law) {
  /** Returns the log density of a row's observation, which is 0 if it is missing. */
  static double logDensity(ScalarLaw law, double observation) {
    return Double.isNaN(observation) ? 0 : Laws.logDensity(law, observation);
  }
}
