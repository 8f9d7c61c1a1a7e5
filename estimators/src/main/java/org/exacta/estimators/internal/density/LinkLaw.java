package org.exacta.estimators.internal.density;

import org.exacta.distribution.Functions;
import org.exacta.internal.math.LogNormalCdf;
import org.exacta.internal.math.Logs;

/** The distribution function F behind a link for probabilities. */
public enum LinkLaw {
  LOGISTIC,
  NORMAL,
  /** F(x) = 1 - exp(-exp(x)), whose inverse is the complementary log-log. */
  EXTREME;

  /** Returns log F(x). */
  public double logBelow(double x) {
    return switch (this) {
      case LOGISTIC -> -Functions.log1pExp(-x);
      case NORMAL -> LogNormalCdf.value(x);
      // Below -40, F(x) is exp(x) to every digit.
      case EXTREME -> x < -40 ? x : Logs.complement(-Math.exp(x));
    };
  }

  /** Returns log(1 - F(x)). */
  public double logAbove(double x) {
    return this == EXTREME ? -Math.exp(x) : logBelow(-x);
  }

  /** Returns log F'(x), for a finite x. */
  public double logDensity(double x) {
    return switch (this) {
      case LOGISTIC -> logBelow(x) + logAbove(x);
      case NORMAL -> -0.5 * x * x - Logs.ROOT_TWO_PI;
      case EXTREME -> x - Math.exp(x);
    };
  }

  /** Returns the derivative of log F'(x). */
  double score(double x) {
    return switch (this) {
      case LOGISTIC -> -Math.tanh(x / 2);
      case NORMAL -> -x;
      case EXTREME -> -Math.expm1(x);
    };
  }
}
