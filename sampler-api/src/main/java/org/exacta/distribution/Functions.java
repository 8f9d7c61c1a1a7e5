package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.error.InputException;
import org.exacta.internal.math.Logs;

/** Small functions that models need. None overflows or loses its precision in a tail. */
public final class Functions {
  private Functions() {}

  /** Returns 1 / (1 + exp(-x)), which turns log odds into a probability. */
  public static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** Returns log(p / (1 - p)), the log odds of a probability. */
  public static double logit(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "The argument of logit is " + probability + "; it must be from 0 to 1.");
    }
    return Math.log(probability / (1 - probability));
  }

  /** Returns log(exp(a) + exp(b)). */
  public static double logSumExp(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isFinite(larger) ? larger + Logs.onePlus(Math.exp(-Math.abs(a - b))) : larger;
  }

  /** Returns the log of the sum of the exponentials, which is negative infinity for no values. */
  public static double logSumExp(double... values) {
    double largest = NEGATIVE_INFINITY;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    if (!Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double value : values) {
      sum += Math.exp(value - largest);
    }
    return largest + Math.log(sum);
  }

  /** Returns log(1 + exp(x)). The log of {@code logistic(x)} is {@code -log1pExp(-x)}. */
  public static double log1pExp(double x) {
    return Math.max(x, 0) + Logs.onePlus(Math.exp(-Math.abs(x)));
  }

  /** Returns log Γ(x) for a positive x. The log of k! is {@code logGamma(k + 1)}. */
  public static double logGamma(double x) {
    if (!(x > 0)) {
      throw new InputException("The argument of logGamma is " + x + "; it must be positive.");
    }
    return x >= 1 && Logs.whole(x)
        ? Logs.factorial(x - 1)
        : x == POSITIVE_INFINITY ? x : LogGamma.value(x);
  }
}
