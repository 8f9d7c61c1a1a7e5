package org.exacta.estimators.internal.array;

/**
 * Arithmetic on the first {@code count} places of arrays. The JIT vectorises a loop only if it is
 * short, has no branch and reads every array at one index, so callers chain these. The launcher,
 * dist/src/main/bin/exacta, names this class in a flag that stops the JIT inlining them.
 */
public final class Columnwise {
  private Columnwise() {}

  public static void add(double[] sums, double[] terms, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }

  public static void addProducts(double[] sums, double[] first, double[] second, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += first[i] * second[i];
    }
  }

  public static void subtractProducts(double[] sums, double[] first, double[] second, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] -= first[i] * second[i];
    }
  }

  public static void addMultiple(double[] sums, double factor, double[] terms, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += factor * terms[i];
    }
  }

  public static void product(double[] results, double[] first, double[] second, int count) {
    for (int i = 0; i < count; i++) {
      results[i] = first[i] * second[i];
    }
  }

  public static void addMultiples(
      double[] sums, double a, double[] first, double b, double[] second, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += a * first[i] + b * second[i];
    }
  }

  /** Sets results to intercepts plus slopes times values. */
  public static void line(
      double[] results, double[] intercepts, double[] slopes, double[] values, int count) {
    for (int i = 0; i < count; i++) {
      results[i] = intercepts[i] + slopes[i] * values[i];
    }
  }

  public static void subtract(double[] results, double[] first, double[] second, int count) {
    for (int i = 0; i < count; i++) {
      results[i] = first[i] - second[i];
    }
  }

  public static void multiply(double[] products, double[] factors, int count) {
    for (int i = 0; i < count; i++) {
      products[i] *= factors[i];
    }
  }

  public static void divide(double[] quotients, double[] divisors, int count) {
    for (int i = 0; i < count; i++) {
      quotients[i] /= divisors[i];
    }
  }

  /** Maps values onto centre ± reach, by centre + reach d / (spread + |d|), d = value - middle. */
  public static void squash(
      double[] results,
      double[] values,
      double middle,
      double spread,
      double centre,
      double reach,
      int count) {
    for (int i = 0; i < count; i++) {
      double offset = values[i] - middle;
      results[i] = centre + reach * (offset / (spread + Math.abs(offset)));
    }
  }

  public static void setMultiple(double[] results, double factor, double[] values, int count) {
    for (int i = 0; i < count; i++) {
      results[i] = factor * values[i];
    }
  }
}
