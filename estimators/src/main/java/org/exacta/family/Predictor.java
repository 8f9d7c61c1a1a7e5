package org.exacta.family;

import org.exacta.prior.Theta;

/** The part of a row's linear predictor that does not involve the latent. */
@FunctionalInterface
public interface Predictor {
  /** Returns the value for a row, counted from 0. Put any offset here too. */
  double at(Theta theta, int row);
}
