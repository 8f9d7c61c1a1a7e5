package org.exacta.internal.math;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * log Φ, the log of the standard normal's distribution function, to within 1e-13. It is a table of
 * Taylor series, since a probit model spends nearly all its time here, and the library's
 * complementary error function is ten times as slow.
 */
public final class LogNormalCdf {
  private static final int REACH = 9;
  private static final int STEPS_PER_UNIT = 32;
  private static final int TERMS = 8;
  private static final double[] TABLE = table();

  private LogNormalCdf() {}

  private static double slow(double x) {
    double scaled = x / Math.sqrt(2);
    return x > 0
        ? Math.log1p(-0.5 * Erfc.value(scaled))
        : Math.log(0.5 * Erfcx.value(-scaled)) - 0.5 * x * x;
  }

  private static double slowSlope(double x) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(-x / Math.sqrt(2));
  }

  /**
   * The derivative m of log Φ obeys m' = -m (x + m), which gives each coefficient from those
   * before.
   */
  private static double[] table() {
    double[] table = new double[(2 * REACH * STEPS_PER_UNIT + 1) * TERMS];
    double[] m = new double[TERMS];
    for (int at = 0; at < table.length; at += TERMS) {
      double x = (double) at / (TERMS * STEPS_PER_UNIT) - REACH;
      table[at] = slow(x);
      m[0] = slowSlope(x);
      for (int k = 0; k + 1 < TERMS; k++) {
        table[at + k + 1] = m[k] / (k + 1);
        double sum = x * m[k] + (k > 0 ? m[k - 1] : 0);
        for (int j = 0; j <= k; j++) {
          sum += m[j] * m[k - j];
        }
        m[k + 1] = -sum / (k + 1);
      }
    }
    return table;
  }

  public static double value(double x) {
    if (!(Math.abs(x) < REACH)) {
      return slow(x);
    }
    double nearest = Math.rint(x * STEPS_PER_UNIT);
    int at = ((int) nearest + REACH * STEPS_PER_UNIT) * TERMS;
    double h = x - nearest / STEPS_PER_UNIT;
    double[] t = TABLE;
    return t[at]
        + h
            * (t[at + 1]
                + h
                    * (t[at + 2]
                        + h
                            * (t[at + 3]
                                + h
                                    * (t[at + 4]
                                        + h * (t[at + 5] + h * (t[at + 6] + h * t[at + 7]))))));
  }

  /** Returns the derivative, to within 1e-9. */
  public static double slope(double x) {
    if (!(Math.abs(x) < REACH)) {
      return slowSlope(x);
    }
    double nearest = Math.rint(x * STEPS_PER_UNIT);
    int at = ((int) nearest + REACH * STEPS_PER_UNIT) * TERMS;
    double h = x - nearest / STEPS_PER_UNIT;
    double[] t = TABLE;
    return t[at + 1]
        + h * (2 * t[at + 2] + h * (3 * t[at + 3] + h * (4 * t[at + 4] + h * 5 * t[at + 5])));
  }
}
