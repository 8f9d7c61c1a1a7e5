package org.exacta.distribution;

import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;

/** Draws from a simulator until a value lies between two bounds, either of which it may equal. */
record TruncatedSimulator(ScalarLaw law, double lower, double upper) implements ScalarLaw {
  private static final int MOST_TRIES = 1_000_000;

  @Override
  public double sample(Randomness random) {
    for (int i = 0; i < MOST_TRIES; i++) {
      double value = law.sample(random);
      if (!(value < lower || value > upper)) {
        return value; // NaN passes too, so that it is reported as the simulator's fault.
      }
    }
    throw new InputException(
        Message.of(
            "None of %,d draws of a truncated simulator lay from %s to %s; widen the bounds.",
            MOST_TRIES, lower, upper));
  }
}
