package org.exacta.family;

import org.exacta.prior.Parameter;
import org.exacta.prior.Theta;

/** The part of a row's linear predictor that does not involve the latent. */
@FunctionalInterface
public interface Predictor {
  /** Returns the value for a row, counted from 0. Put any offset here too. */
  double at(Theta theta, int row);

  /** Starts a linear predictor from its intercept. */
  static LinearPredictor linear(Parameter intercept) {
    return new LinearPredictor(intercept);
  }

  /** Starts a linear predictor with no intercept. */
  static LinearPredictor linear() {
    return new LinearPredictor(null);
  }
}
