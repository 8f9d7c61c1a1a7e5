package org.exacta.estimators;

import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;

/** Registers {@code product-form}, with independent draws from each latent's own law. */
public final class ProductFormProvider implements EstimatorProvider {
  static final String NAME = "product-form";
  static final int FIRST_COUNT = 32;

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
    IndependentUnits units = (IndependentUnits) model.shape();
    return PerThread.of(
        units, FIRST_COUNT, 1, blocks -> new ProductForm(blocks, LawWeights.of(units, blocks)));
  }
}
