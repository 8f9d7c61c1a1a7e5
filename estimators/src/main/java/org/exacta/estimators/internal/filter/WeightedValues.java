package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SystematicResampling;

/**
 * A few distinct numbers, each with a weight: {@code weights[i] * exp(logScales[i])}. The scale is
 * 0 unless the weight would underflow. A state that nothing flows back into must survive that,
 * since later rows may favour it by as much.
 */
final class WeightedValues {
  /**
   * A smaller weight moves into its scale. That leaves room to multiply it by any likely
   * probability.
   */
  private static final double SMALL = 1e-100;

  double[] values = new double[4];
  double[] weights = new double[4];
  double[] logScales = new double[4];
  int size;

  /** Adds to a value's weight, and returns its place. */
  int add(double value, double weight, double logScale) {
    int place = 0;
    while (place < size && values[place] != value) {
      place++;
    }
    if (place == size) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
        logScales = Arrays.copyOf(logScales, 2 * size);
      }
      values[size] = value;
      logScales[size] = logScale;
      weights[size++] = 0;
    }
    if (logScale > logScales[place]) {
      weights[place] *= Math.exp(logScales[place] - logScale);
      logScales[place] = logScale;
    }
    weights[place] +=
        logScale == logScales[place] ? weight : weight * Math.exp(logScale - logScales[place]);
    return place;
  }

  /**
   * Multiplies the weights by some factors, scales them to add up to 1, and returns the log of what
   * they added up to. It overwrites the factors' logs.
   */
  double reweigh(double[] logFactors) {
    double largest = NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      logScales[i] += weights[i] > 0 ? logFactors[i] : NEGATIVE_INFINITY;
      largest = Math.max(largest, logScales[i]);
    }
    if (!Double.isFinite(largest)) {
      return largest;
    }
    double[] products = logFactors;
    double total = 0;
    for (int i = 0; i < size; i++) {
      products[i] =
          logScales[i] == largest ? weights[i] : weights[i] * Math.exp(logScales[i] - largest);
      total += products[i];
    }
    double logTotal = largest + Math.log(total);
    for (int i = 0; i < size; i++) {
      boolean small =
          Math.min(products[i], products[i] / total) < SMALL && logScales[i] > NEGATIVE_INFINITY;
      logScales[i] = small ? logScales[i] + Math.log(weights[i]) - logTotal : 0;
      weights[i] = small ? 1 : products[i] / total;
    }
    return logTotal;
  }

  /** Returns the weights with their scales, in a new array. */
  double[] shares() {
    return IntStream.range(0, size).mapToDouble(i -> weights[i] * Math.exp(logScales[i])).toArray();
  }

  /** Leaves at most so many weights above zero. Each keeps its mean, if they added up to 1. */
  void resample(int count, Randomness random) {
    int[] kept = SystematicResampling.ancestors(shares(), count, random.nextDouble());
    Arrays.fill(weights, 0);
    Arrays.fill(logScales, 0);
    for (int place : kept) {
      weights[place] += 1.0 / count;
    }
  }
}
