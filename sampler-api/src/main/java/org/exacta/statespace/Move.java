package org.exacta.statespace;

import org.exacta.random.Randomness;

/** Simulates the next value of a state of any type. */
@FunctionalInterface
public interface Move<T> {
  /** Draws the next state. Several particles share the given one, so it must not be changed. */
  T next(T state, Randomness random);
}
