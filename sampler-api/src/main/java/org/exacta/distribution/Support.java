package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.error.InputException;

/**
 * An open interval, with the smooth map that carries the whole real line onto it: the identity, an
 * exponential from the finite end, or a logistic curve between two.
 */
public record Support(double lower, double upper) {
  /** The real line. */
  public static final Support REAL = new Support(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  /** The positive numbers. */
  public static final Support POSITIVE = new Support(0, POSITIVE_INFINITY);

  /** The numbers between 0 and 1. */
  public static final Support UNIT = new Support(0, 1);

  /** Checks that the interval is not empty. */
  public Support {
    if (!(lower < upper)) {
      throw new InputException(
          "The lower bound " + lower + " must be below the upper bound " + upper + ".");
    }
  }

  /** Tells whether a value lies strictly between the ends. */
  public boolean contains(double value) {
    return value > lower && value < upper;
  }

  /** Maps a real number into the interval. Far out, rounding gives an end. */
  public double constrain(double z) {
    if (lower == NEGATIVE_INFINITY) {
      return upper == POSITIVE_INFINITY ? z : upper - Math.exp(z);
    }
    if (upper == POSITIVE_INFINITY) {
      return lower + Math.exp(z);
    }
    double gap = (upper - lower) / (1 + Math.exp(Math.abs(z)));
    return z < 0 ? lower + gap : upper - gap;
  }

  /** Inverts {@link #constrain}. */
  public double unconstrain(double value) {
    if (lower == NEGATIVE_INFINITY) {
      return upper == POSITIVE_INFINITY ? value : Math.log(upper - value);
    }
    return Math.log(value - lower) - (upper == POSITIVE_INFINITY ? 0 : Math.log(upper - value));
  }

  /** Returns the log of the absolute derivative of {@link #constrain}. */
  public double logJacobian(double z) {
    if (lower == NEGATIVE_INFINITY || upper == POSITIVE_INFINITY) {
      return lower == -upper ? 0 : z;
    }
    return Math.log(upper - lower) - Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z)));
  }

  /** Returns the derivative of {@link #constrain}. */
  public double derivative(double z) {
    return (lower == NEGATIVE_INFINITY && upper < POSITIVE_INFINITY ? -1 : 1)
        * (lower == -upper && upper == POSITIVE_INFINITY ? 1 : Math.exp(logJacobian(z)));
  }
}
