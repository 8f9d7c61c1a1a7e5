package org.exacta.internal.math;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.apache.commons.numbers.combinatorics.LogFactorial;

/** The logarithms that laws and families share. */
public final class Logs {
  public static final double TWO = Math.log(2);
  public static final double ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Factorials below this are looked up, and the others come from Stirling's series. */
  private static final int TABULATED = 1024;

  private static final double[] FACTORIALS =
      IntStream.range(0, TABULATED).mapToDouble(LogFactorial.create()::value).toArray();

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
    return n < TABULATED
        ? FACTORIALS[(int) n]
        : (n + 0.5) * Math.log(n) - n + ROOT_TWO_PI + stirlingError(n);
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
    return (1.0 / 12 - 1 / (360 * n * n)) / n;
  }
}
