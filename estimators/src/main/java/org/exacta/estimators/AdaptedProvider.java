package org.exacta.estimators;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.VectorDistribution;
import org.exacta.error.ModelException;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;

/** Registers {@code adapted}: the product-form estimator with a proposal fitted to each unit. */
public final class AdaptedProvider implements EstimatorProvider {
  private static final int FIRST_COUNT = 8;

  /** Roughly what the predictors and the mode search cost, in particles. */
  private static final double SCALAR_OVERHEAD = 8;

  private static final double VECTOR_OVERHEAD = 100;

  @Override
  public String name() {
    return "adapted";
  }

  @Override
  public String description() {
    return "Product-form, on a lattice fitted to each latent; the least noise";
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof IndependentUnits;
  }

  @Override
  public Optional<String> fallback(Model model) {
    return hasDensity(model) ? Optional.empty() : Optional.of(ProductFormProvider.NAME);
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    if (!hasDensity(model)) {
      return new ProductFormProvider().create(model);
    }
    if (model.shape() instanceof IndependentUnits.Scalar units) {
      return PerThread.of(
          units,
          FIRST_COUNT,
          SCALAR_OVERHEAD,
          blocks -> new ProductForm(blocks, new AdaptedScalarWeights(units, blocks)));
    }
    @SuppressWarnings(
        "unchecked") // One of its laws is a VectorDistribution, which is a Law<double[]>.
    IndependentUnits.General<double[]> units = (IndependentUnits.General<double[]>) model.shape();
    return PerThread.of(
        units,
        4 * FIRST_COUNT,
        VECTOR_OVERHEAD,
        blocks -> new ProductForm(blocks, new AdaptedVectorWeights(units, blocks)));
  }

  /**
   * Looks at the laws at one point. Any unit that lacks a density elsewhere falls back by itself.
   */
  private static boolean hasDensity(Model model) {
    IndependentUnits units = (IndependentUnits) model.shape();
    Theta theta = model.prior().constrain(model.prior().position(model.guess()));
    try {
      IntFunction<?> laws =
          units instanceof IndependentUnits.Scalar scalar
              ? scalar.laws().at(theta)
              : ((IndependentUnits.General<?>) units).laws().at(theta);
      return IntStream.range(0, units.groups().unitCount())
          .mapToObj(laws)
          .anyMatch(law -> law instanceof Distribution || law instanceof VectorDistribution);
    } catch (RuntimeException e) {
      throw ModelException.at(theta.toString(), e);
    }
  }
}
