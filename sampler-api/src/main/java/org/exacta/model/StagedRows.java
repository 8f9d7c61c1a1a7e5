package org.exacta.model;

import java.util.function.ToDoubleFunction;
import org.exacta.prior.Theta;

/**
 * A staged likelihood of a latent object. {@link IndependentUnits.General#at} makes use of its
 * stages.
 */
record StagedRows<T>(int rowCount, StagedLikelihood<ToDoubleFunction<T>> stages)
    implements RowLikelihood<T> {
  @Override
  public double logLikelihood(Theta theta, int row, T latent) {
    return stages.at(theta).apply(row).applyAsDouble(latent);
  }

  /** Returns the likelihood for these parameters alone. */
  RowLikelihood<T> at(Theta theta) {
    RowStages<ToDoubleFunction<T>> rows = new RowStages<>(stages.at(theta), rowCount);
    return (same, row, latent) -> rows.get(row).applyAsDouble(latent);
  }
}
