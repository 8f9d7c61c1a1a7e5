package org.exacta.statespace;

import org.exacta.random.Randomness;

/** Simulates the next value of a state that is one number. */
@FunctionalInterface
public interface ScalarMove {
  /** Draws the next state, using no other source of chance. */
  double next(double state, Randomness random);

  /** Draws the next value of each state, independently. The arrays differ, and have one length. */
  default void next(double[] states, double[] results, Randomness random) {
    for (int i = 0; i < states.length; i++) {
      results[i] = next(states[i], random);
    }
  }
}
