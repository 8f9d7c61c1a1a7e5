package org.exacta.model;

import org.exacta.distribution.ScalarLaw;
import org.exacta.prior.Theta;

/** The law of one row's observation, given what is hidden behind it. */
@FunctionalInterface
public interface RowLaw {
  /**
   * Returns the law, which may be any lambda that draws a number.
   *
   * @param latent the numbers of the row's latent or state; in a graph, one for each effect. It
   *     must not be changed
   */
  ScalarLaw at(Theta theta, int row, double[] latent);
}
