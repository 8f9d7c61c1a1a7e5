package org.exacta.estimators.internal.density;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.exacta.distribution.Functions;

/** Scalar functions that keep their digits in the tails. */
final class Tails {
  private Tails() {}

  /** Returns the log of a tail of the gamma law with rate 1. */
  static double logGamma(double shape, double x, boolean upper) {
    return Math.log(
        upper ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x));
  }

  /** Returns the log of a tail of the beta law, at the point with these log odds. */
  static double logBeta(double a, double b, double logOdds, boolean upper) {
    if (logOdds > 0) {
      return logBeta(b, a, -logOdds, !upper);
    }
    double x = Functions.logistic(logOdds);
    return Math.log(upper ? RegularizedBeta.complement(x, a, b) : RegularizedBeta.value(x, a, b));
  }

  /** Returns the trigamma function to within 3%, which is enough for an information. */
  static double roughTrigamma(double x) {
    return 1 / (x * x) + 1 / (x + 0.5);
  }
}
