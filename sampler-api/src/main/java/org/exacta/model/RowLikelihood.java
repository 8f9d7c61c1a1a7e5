package org.exacta.model;

import org.exacta.prior.Theta;

/** The likelihood of one row of data, given a latent that is a vector or another object. */
@FunctionalInterface
public interface RowLikelihood<T> {
  /** Returns log p(row | latent, theta), or negative infinity. It must not change the latent. */
  double logLikelihood(Theta theta, int row, T latent);
}
