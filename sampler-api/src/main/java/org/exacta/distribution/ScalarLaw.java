package org.exacta.distribution;

import org.exacta.random.Randomness;

/** A way to draw a number: a distribution, or a simulator with no known density. */
@FunctionalInterface
public interface ScalarLaw {
  /** Draws one value, using no other source of chance. */
  double sample(Randomness random);

  /** Fills {@code values[from]} to {@code values[from + count - 1]} with independent draws. */
  default void sample(Randomness random, double[] values, int from, int count) {
    for (int i = from; i < from + count; i++) {
      values[i] = sample(random);
    }
  }
}
