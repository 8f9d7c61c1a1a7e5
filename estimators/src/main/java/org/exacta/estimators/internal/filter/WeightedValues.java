package org.exacta.estimators.internal.filter;

import java.util.Arrays;
import org.exacta.random.Randomness;
import org.exacta.random.internal.SystematicResampling;

/** A few distinct numbers, each with a weight. */
final class WeightedValues {
  double[] values = new double[4];
  double[] weights = new double[4];
  int size;

  /** Adds to a value's weight, and returns its place. */
  int add(double value, double weight) {
    int place = 0;
    while (place < size && values[place] != value) {
      place++;
    }
    if (place == size) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      values[size] = value;
      weights[size++] = 0;
    }
    weights[place] += weight;
    return place;
  }

  /** Leaves at most so many weights above zero. Each keeps its mean, if they added up to 1. */
  void resample(int count, Randomness random) {
    int[] kept =
        SystematicResampling.ancestors(Arrays.copyOf(weights, size), count, random.nextDouble());
    Arrays.fill(weights, 0);
    for (int place : kept) {
      weights[place] += 1.0 / count;
    }
  }
}
