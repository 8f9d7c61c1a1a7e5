package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.internal.math.Logs;

/** A built-in law of counts. Its methods need only work for the whole numbers that it can take. */
interface Counts extends DiscreteDistribution {
  double logProbabilityInside(double count);

  /**
   * Returns the log probability of the counts above one, or of the others. It is not the highest.
   */
  default double logTail(double count, boolean above) {
    return Tails.summed(this, count, above);
  }

  @Override
  default double lowest() {
    return 0;
  }

  @Override
  default double logProbability(double value) {
    return value >= lowest() && value <= highest() && Logs.whole(value)
        ? logProbabilityInside(value)
        : NEGATIVE_INFINITY;
  }

  @Override
  default double logCdf(double value) {
    return Tails.splits(this, value)
        ? logTail(Math.floor(value), false)
        : Tails.summed(this, value, false);
  }

  @Override
  default double logSurvival(double value) {
    return Tails.splits(this, value)
        ? logTail(Math.floor(value), true)
        : Tails.summed(this, value, true);
  }
}
