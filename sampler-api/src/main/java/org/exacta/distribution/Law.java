package org.exacta.distribution;

import org.exacta.random.Randomness;

/** A way to draw a vector or any other object. */
@FunctionalInterface
public interface Law<T> {
  /** Draws one value, using no other source of chance. */
  T sample(Randomness random);
}
