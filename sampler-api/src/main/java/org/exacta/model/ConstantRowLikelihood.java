package org.exacta.model;

/** The likelihood of one row of data given a latent number, when it involves no parameter. */
@FunctionalInterface
public interface ConstantRowLikelihood {
  /** Returns log p(row | latent), or negative infinity where the row is impossible. */
  double logLikelihood(int row, double latent);
}
