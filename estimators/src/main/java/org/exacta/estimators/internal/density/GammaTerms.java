package org.exacta.estimators.internal.density;

import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.internal.math.Logs;

/**
 * log Γ and its derivative ψ on arrays, by Stirling's series at x + 8 and the recurrence back to x
 * (Abramowitz and Stegun 6.1.40 and 6.3.18). A beta model spends nearly all its time here, and the
 * library's are several times as slow. An instance serves one thread.
 */
final class GammaTerms {
  private static final int SHIFT = 8;

  private final ArrayMath math = new ArrayMath();

  /** These hold 1 / (x + 8), log(x + 8), and the product x (x + 1) … (x + 7) with its log. */
  private final double[] inverses;

  private final double[] logs;
  private final double[] products;
  private final double[] logProducts;

  GammaTerms(int capacity) {
    inverses = new double[capacity];
    logs = new double[capacity];
    products = new double[capacity];
    logProducts = new double[capacity];
  }

  /** Writes log Γ(x), to within 1e-12 for x up to 100. */
  void logGamma(double[] x, double[] results, int count) {
    shift(x, logs, inverses, count);
    multiply(x, products, count);
    math.log(logs, logs, count);
    math.log(products, logProducts, count);
    series(inverses, results, count);
    finish(x, logs, logProducts, results, count);
  }

  private static void shift(double[] x, double[] shifted, double[] inverses, int count) {
    for (int i = 0; i < count; i++) {
      shifted[i] = x[i] + SHIFT;
      inverses[i] = 1 / shifted[i];
    }
  }

  /** The factors pair up: (x + k)(x + 7 - k) is p + k (7 - k), where p = x (x + 7). */
  private static void multiply(double[] x, double[] products, int count) {
    for (int i = 0; i < count; i++) {
      double p = x[i] * (x[i] + 7);
      products[i] = p * (p + 6) * (p + 10) * (p + 12);
    }
  }

  private static void series(double[] inverses, double[] results, int count) {
    for (int i = 0; i < count; i++) {
      double s = inverses[i] * inverses[i];
      results[i] =
          inverses[i]
              * (1.0 / 12
                  + s * (-1.0 / 360 + s * (1.0 / 1260 + s * (-1.0 / 1680 + s * (1.0 / 1188)))));
    }
  }

  private static void finish(
      double[] x, double[] logs, double[] logProducts, double[] results, int count) {
    for (int i = 0; i < count; i++) {
      results[i] +=
          (x[i] + (SHIFT - 0.5)) * logs[i] - x[i] - logProducts[i] + (Logs.ROOT_TWO_PI - SHIFT);
    }
  }

  /** Returns ψ(x), to within 1e-9, at a place of the array last given to {@link #logGamma}. */
  double digamma(int i, double x) {
    double s = inverses[i] * inverses[i];
    double p = x * (x + 7);
    double slope = (2 * x + 7) * (720 + p * (504 + p * (84 + p * 4)));
    return logs[i]
        - 0.5 * inverses[i]
        - s * (1.0 / 12 + s * (-1.0 / 120 + s * (1.0 / 252)))
        - slope / products[i];
  }
}
