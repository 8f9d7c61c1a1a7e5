package org.exacta.estimators.internal.recycling;

import org.exacta.distribution.ScalarLaw;

/**
 * A simulator whose random input falls into a few <em>bands</em> of known probability, and which
 * can draw from any one of them.
 */
public interface Banded extends ScalarLaw {
  /** Returns the bands' probabilities. */
  double[] probabilities();

  /** Returns the law given that the input is in a band. */
  ScalarLaw within(int band);
}
