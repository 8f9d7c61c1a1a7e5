package org.exacta.estimators.internal.units;

import java.util.Optional;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Distribution;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;

/**
 * Registers {@code summed}: the product-form estimator with each unit's discrete latent summed out.
 */
public final class SummedProvider extends BuiltInProvider {
  public SummedProvider() {
    super(
        "summed",
        IndependentUnits.Scalar.class,
        "Sums each unit over the values of its discrete latent");
  }

  @Override
  public boolean allows(Model model) {
    return super.allows(model)
        && anyLaw(model, DiscreteDistribution.class::isInstance)
        && !anyLaw(model, Distribution.class::isInstance);
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs a latent whose law has probabilities, such as bernoulli, categorical or poisson.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    IndependentUnits.Scalar units = (IndependentUnits.Scalar) model.shape();
    boolean rough = anyLaw(model, law -> !(law instanceof DiscreteDistribution));
    return new SummedEstimator(units, false, rough, 1);
  }
}
