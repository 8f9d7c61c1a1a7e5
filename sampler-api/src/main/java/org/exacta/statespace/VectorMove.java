package org.exacta.statespace;

import org.exacta.random.Randomness;

/** Simulates the next value of a state that is a vector, in place. */
@FunctionalInterface
public interface VectorMove {
  /** Overwrites the state with the next, using no other source of chance. */
  void advance(double[] state, Randomness random);
}
