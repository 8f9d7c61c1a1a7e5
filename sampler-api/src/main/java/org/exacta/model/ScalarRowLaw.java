package org.exacta.model;

import org.exacta.distribution.ScalarLaw;
import org.exacta.prior.Theta;

/** The law of one row's observation, given a latent number. */
@FunctionalInterface
public interface ScalarRowLaw {
  /** Returns the law, which must have a density or probabilities. */
  ScalarLaw at(Theta theta, int row, double latent);
}
