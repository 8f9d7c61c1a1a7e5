package org.exacta.samplers.internal.kernel;

import org.exacta.random.Randomness;

/** Suggests the next position of a Metropolis-Hastings chain. */
public interface Proposal {
  double[] draw(double[] from, Randomness random);

  /** Returns log q(from | to) - log q(to | from), or negative infinity to forbid the move. */
  double logCorrection(double[] from, double[] to);

  /**
   * For a proposal q that does not depend on where the chain is: returns a draw that follows q if
   * {@code previous} does. It may lean to the other side of the centre, so that the errors of
   * successive draws cancel.
   */
  default double[] drawOpposite(double[] previous, Randomness random) {
    return draw(previous, random);
  }

  /**
   * Returns log q(to) up to a constant, if that does not depend on where the chain is; otherwise 0.
   */
  default double logDensity(double[] to) {
    return 0;
  }
}
