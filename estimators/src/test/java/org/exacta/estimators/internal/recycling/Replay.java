package org.exacta.estimators.internal.recycling;

import org.exacta.distribution.IntegerLaw;
import org.exacta.distribution.ScalarLaw;
import org.exacta.random.Randomness;

/** A law that hands out the same particles to every estimate of that many. */
final class Replay implements IntegerLaw {
  private final double[] values;
  private int next;

  Replay(double... values) {
    this.values = values;
  }

  @Override
  public double sample(Randomness random) {
    return values[next++ % values.length];
  }

  /** Returns a law without its declaration of whole numbers. */
  static ScalarLaw undeclared(IntegerLaw law) {
    return random -> law.sample(random);
  }
}
