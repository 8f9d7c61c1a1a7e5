package org.exacta.model;

import org.exacta.error.ModelException;

/**
 * Words the fault of a row's likelihood, with the latent that the parameters alone would not show.
 */
final class RowFault {
  private RowFault() {}

  static ModelException of(int row, String latent, double logLikelihood) {
    return new ModelException(
        "the log likelihood of row "
            + (row + 1)
            + " (counting from 1) is "
            + logLikelihood
            + " where the latent is "
            + latent
            + ". It must be finite or negative infinity; if it is 0 * log(0), write y == 0 ? 0 : y * Math.log(p).");
  }
}
