package org.exacta.estimators;

import java.util.function.BiFunction;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;

/** Registers {@code product-form}, with independent draws from each latent's own law. */
public final class ProductFormProvider implements EstimatorProvider {
  static final String NAME = "product-form";
  private static final int FIRST_COUNT = 32;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Averages each unit over draws from its latent's law, then multiplies";
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof IndependentUnits;
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    return fromLaws(model, ProductForm::new);
  }

  /**
   * Returns the estimator that combines, in the given way, weights drawn from each latent's law.
   */
  static LikelihoodEstimator fromLaws(
      Model model, BiFunction<Blocks, UnitWeights, LatentEstimator> combine) {
    IndependentUnits units = (IndependentUnits) model.shape();
    return new PerThread(
        units,
        new PerThread.Recipe(
            blocks -> LawWeights.of(units, blocks), combine, 1, !AdaptedProvider.canFit(model)),
        FIRST_COUNT);
  }
}
