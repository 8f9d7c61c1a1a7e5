package org.exacta.internal.math;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.LogFactorial;
import org.apache.commons.numbers.gamma.LogBeta;

/** The logarithms that laws and families share. */
public final class Logs {
  public static final double TWO = Math.log(2);
  public static final double ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Factorials below this are looked up, and the others come from Stirling's series. */
  private static final int TABULATED = 1024;

  private static final double[] FACTORIALS =
      IntStream.range(0, TABULATED).mapToDouble(LogFactorial.create()::value).toArray();

  /**
   * Up to this shape, a difference of log gammas is within 1e-11. Beyond it their large terms
   * cancel.
   */
  public static final double PLAIN_SHAPE = 1000;

  private static final int STIRLING_FROM = 8;

  private Logs() {}

  public static boolean whole(double value) {
    return Math.rint(value) - value == 0;
  }

  /**
   * Returns log(1 + x), by theorem 4 of Goldberg (1991). In Java 17 {@code Math.log1p} is a call
   * into native code, and a lambda may need one for each row and particle.
   */
  public static double onePlus(double x) {
    double sum = 1 + x;
    return sum == 1 || x == POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
  }

  /**
   * Returns log(1 - p), given log p, to 13 digits. {@code Math.expm1} is slow, so it serves only
   * near 0.
   */
  public static double complement(double log) {
    return log > -0.01 ? Math.log(-Math.expm1(Math.min(0, log))) : onePlus(-Math.exp(log));
  }

  /** Returns log n! for a whole number that is not negative. */
  public static double factorial(double n) {
    return n < TABULATED ? FACTORIALS[(int) n] : stirling(n + 1);
  }

  /**
   * Returns log Γ(x) for a positive x, by Stirling's series (Abramowitz and Stegun 6.1.40). Near
   * its zeros at 1 and 2 the error is 1e-14 and not relative, which is enough for a log density.
   */
  public static double gamma(double x) {
    if (x >= STIRLING_FROM) {
      return x == POSITIVE_INFINITY ? x : stirling(x);
    }
    // The factors of x (x + 1) … (x + 7) pair up: (x + k)(x + 7 - k) is p + k (7 - k).
    double p = x * (x + 7);
    return stirling(x + STIRLING_FROM) - Math.log(p * (p + 6) * (p + 10) * (p + 12));
  }

  /** Returns the log of the beta function of two positive numbers. */
  public static double beta(double a, double b) {
    return a + b > PLAIN_SHAPE ? LogBeta.value(a, b) : gamma(a) + gamma(b) - gamma(a + b);
  }

  private static double stirling(double x) {
    return (x - 0.5) * Math.log(x) - x + ROOT_TWO_PI + stirlingError(x);
  }

  /** Returns the log of n choose k. */
  public static double choose(double n, double k) {
    return factorial(n) - (factorial(k) + factorial(n - k));
  }

  /**
   * Returns the log of a Poisson probability. For a large count it uses Loader's (2000) form, in
   * which no large terms cancel.
   */
  public static double poisson(double count, double mean) {
    if (count < TABULATED) {
      return (count == 0 ? 0 : count * Math.log(mean)) - mean - FACTORIALS[(int) count];
    }
    double excess = count - mean;
    double logRatio =
        Math.abs(excess) < mean / 2 ? onePlus(excess / mean) : Math.log(count) - Math.log(mean);
    return excess - count * logRatio - 0.5 * Math.log(count) - ROOT_TWO_PI - stirlingError(count);
  }

  private static double stirlingError(double n) {
    double s = 1 / (n * n);
    double high = -1.0 / 1680 + s * (1.0 / 1188 + s * (-691.0 / 360360 + s / 156));
    return (1.0 / 12 + s * (-1.0 / 360 + s * (1.0 / 1260 + s * high))) / n;
  }
}
