package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

/** A built-in continuous law. Its methods need only work inside its support. */
interface Continuous extends Distribution {
  double logDensityInside(double value);

  /** Returns the log probability of the values above one, or of those below it. */
  double logTail(double value, boolean above);

  @Override
  default double logDensity(double value) {
    return support().contains(value) ? logDensityInside(value) : NEGATIVE_INFINITY;
  }

  @Override
  default double logCdf(double value) {
    return support().contains(value)
        ? logTail(value, false)
        : Tails.outside(support(), value, false);
  }

  @Override
  default double logSurvival(double value) {
    return support().contains(value) ? logTail(value, true) : Tails.outside(support(), value, true);
  }
}
