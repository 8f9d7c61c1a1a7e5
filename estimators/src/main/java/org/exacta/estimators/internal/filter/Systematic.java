package org.exacta.estimators.internal.filter;

import java.util.Arrays;

/**
 * Systematic resampling (Kitagawa 1996): N evenly spaced points, shifted by one uniform, fall on
 * the weights laid end to end. In any order, a particle then has N × its share of the weight as its
 * mean number of copies, which is all that unbiasedness needs.
 */
final class Systematic {
  private Systematic() {}

  /**
   * Writes the ancestors, in the order given. A particle of weight zero is never one.
   *
   * @param shift uniform on [0, 1)
   */
  static void resample(double[] weights, double total, int[] order, double shift, int[] ancestors) {
    int count = weights.length;
    int last = count - 1;
    while (weights[order[last]] == 0) {
      last--;
    }
    // Each particle marks the first point past its weight, so that no branch depends on a weight.
    Arrays.fill(ancestors, 0);
    double scale = count / total;
    double reached = shift;
    for (int rank = 0; rank < last; rank++) {
      reached += weights[order[rank]] * scale;
      if (reached < count) {
        ancestors[(int) reached] = rank + 1;
      }
    }
    int rank = 0;
    for (int point = 0; point < count; point++) {
      rank = Math.max(rank, ancestors[point]);
      ancestors[point] = order[rank];
    }
  }
}
