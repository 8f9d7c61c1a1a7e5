package org.exacta.model;

import org.exacta.prior.Theta;

/** The likelihood of one row of data, given a latent number. */
@FunctionalInterface
public interface ScalarRowLikelihood {
  /** Returns log p(row | latent, theta), or negative infinity where the row is impossible. */
  double logLikelihood(Theta theta, int row, double latent);
}
