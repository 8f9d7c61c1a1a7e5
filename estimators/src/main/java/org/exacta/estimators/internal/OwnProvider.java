package org.exacta.estimators.internal;

import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.model.OwnLikelihood;
import org.exacta.plugin.EstimatorProvider;

/** Registers {@code own}, which hands over the likelihood or estimator that the model brings. */
public final class OwnProvider implements EstimatorProvider {
  @Override
  public String name() {
    return "own";
  }

  @Override
  public String description() {
    return "The exact likelihood or the estimator that the model itself supplies";
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof OwnLikelihood;
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    return ((OwnLikelihood) model.shape()).estimator();
  }
}
