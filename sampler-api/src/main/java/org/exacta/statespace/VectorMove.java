package org.exacta.statespace;

import java.util.BitSet;
import org.exacta.random.Randomness;

/** Simulates the next value of a state that is a vector, in place. */
@FunctionalInterface
public interface VectorMove {
  /** Overwrites the state with the next, using no other source of chance. */
  void advance(double[] state, Randomness random);

  /**
   * Advances the first so many states, independently. It returns any that it gave up, as at a cap
   * on events. Those get a weight of zero.
   */
  default BitSet advance(double[][] states, int count, Randomness random) {
    for (int i = 0; i < count; i++) {
      advance(states[i], random);
    }
    return new BitSet(0);
  }
}
