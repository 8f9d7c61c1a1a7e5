package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;
import org.exacta.error.InputException;
import org.exacta.internal.math.Logs;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;

/**
 * The values x of a law with lower &lt; x ≤ upper. It works with whichever tail of the law is the
 * smaller there, so a cut far out keeps its precision.
 *
 * @param tail the law's log survival function if {@code above}, and else its log distribution
 *     function
 */
record Cut(double lower, double upper, DoubleUnaryOperator tail, boolean above) {
  /** A cut that keeps less than 1% of the law is drawn by inversion, and any other by rejection. */
  private static final double LEAST_LOG_MASS_TO_REJECT = Math.log(0.01);

  static Cut of(
      double lower, double upper, DoubleUnaryOperator logCdf, DoubleUnaryOperator logSurvival) {
    boolean above = upper == POSITIVE_INFINITY || logCdf.applyAsDouble(lower) > -Logs.TWO;
    return new Cut(lower, upper, above ? logSurvival : logCdf, above);
  }

  /** Returns the log of the law's mass in the cut, and refuses a cut that has none. */
  double requireMass() {
    double logMass = logMass(lower, upper);
    if (!(logMass > NEGATIVE_INFINITY)) {
      throw new InputException(
          Message.of(
              "The law has no mass above %s and up to %s, so it cannot be truncated there; widen the bounds.",
              lower, upper));
    }
    return logMass;
  }

  /** Returns the log of the law's mass between two values. */
  double logMass(double from, double to) {
    double larger = tail.applyAsDouble(above ? from : to);
    double smaller = tail.applyAsDouble(above ? to : from);
    return larger > smaller ? larger + Logs.complement(smaller - larger) : NEGATIVE_INFINITY;
  }

  double sample(ScalarLaw law, double logMass, Randomness random) {
    if (logMass < LEAST_LOG_MASS_TO_REJECT) {
      return quantile(logMass + Math.log(random.nextOpenUniform()));
    }
    while (true) {
      double value = law.sample(random);
      if (value > lower && value <= upper) {
        return value;
      }
    }
  }

  /**
   * Returns the least value with so much mass of the cut up to it, by bisection over the doubles.
   */
  double quantile(double logMass) {
    // Tails are slow to work out very far away, so an infinite end is first brought near.
    double from = lower;
    double to = upper;
    for (double width = 1; to == POSITIVE_INFINITY && Double.isFinite(lower + width); width *= 2) {
      to = logMass(lower, lower + width) < logMass ? to : lower + width;
    }
    for (double width = 1;
        from == NEGATIVE_INFINITY && Double.isFinite(upper - width);
        width *= 2) {
      from = logMass(lower, upper - width) < logMass ? upper - width : from;
    }
    long low = ordered(Double.doubleToLongBits(from));
    long high = ordered(Double.doubleToLongBits(to));
    while (low + 1 < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      if (logMass(lower, Double.longBitsToDouble(ordered(middle))) < logMass) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(ordered(high));
  }

  /** Maps a double's bits to a number that sorts as the double does, and back again. */
  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}
