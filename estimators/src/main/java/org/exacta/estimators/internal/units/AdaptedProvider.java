package org.exacta.estimators.internal.units;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Normal;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.estimators.internal.modes.LearnedModes;
import org.exacta.estimators.internal.modes.VectorIntegrand;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.estimators.internal.observation.StripLikelihoods;
import org.exacta.estimators.internal.regression.FamilyRows;
import org.exacta.estimators.internal.regression.Nesting;
import org.exacta.estimators.internal.regression.RegressionRows;
import org.exacta.estimators.internal.regression.RegressionTerms;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;

/**
 * Registers {@code adapted}: the product-form estimator with a proposal fitted to each unit. Its
 * weights come from {@link EffectLattice} or {@link InterceptStrips} for a regression, from {@link
 * StripSums} for normal latents under a built-in family, and otherwise from {@link
 * AdaptedScalarWeights} or {@link AdaptedVectorWeights}.
 */
public final class AdaptedProvider extends BuiltInProvider {
  private static final int FIRST_COUNT = RegressionEstimator.FIRST_COUNT;

  public AdaptedProvider() {
    super(
        "adapted",
        IndependentUnits.class,
        "Product-form, on a lattice fitted to each latent; the least noise");
  }

  @Override
  public Optional<String> fallback(Model model) {
    return canFit(model) ? Optional.empty() : Optional.of(ProductFormProvider.NAME);
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    if (!canFit(model)) {
      return new ProductFormProvider().create(model);
    }
    Optional<RegressionTerms> regression = RegressionRows.behind(model.shape());
    if (regression.isPresent()) {
      return RegressionEstimator.of(
          ((IndependentUnits) model.shape()).groups(), regression.get(), model.prior());
    }
    if (!(model.shape() instanceof IndependentUnits.Scalar units)) {
      return new LambdaEstimator((IndependentUnits) model.shape(), LearnedModes.NONE, FIRST_COUNT);
    }
    if (units.observations() instanceof StripLikelihoods.Source family
        && anyLaw(model, Normal.class::isInstance)) {
      Supplier<StripLikelihoods> readers =
          family.strips(units.groups(), StripSums.stripUnits(units));
      IntFunction<UnitSums> sums = count -> new StripSums(units, readers.get(), count);
      return asRegression(units, model)
          .<LikelihoodEstimator>map(
              terms -> RegressionEstimator.of(units.groups(), terms, model.prior(), sums))
          .orElseGet(
              () ->
                  new ProductFormEstimator(
                      units.groups(),
                      sums,
                      RegressionEstimator.STRIP_OVERHEAD,
                      false,
                      FIRST_COUNT));
    }
    return new LambdaEstimator(units, LearnedModes.NONE, FIRST_COUNT);
  }

  /** Returns a family's rows as a regression, if all the units share one normal law. */
  private static Optional<RegressionTerms> asRegression(
      IndependentUnits.Scalar units, Model model) {
    return units.observations() instanceof FamilyRows.Source family
        ? FamilyRows.Effect.of("", units.groups(), units.laws(), guess(model))
            .map(
                effect ->
                    family
                        .rows()
                        .terms(List.of(effect), new Nesting(List.of(effect.level()), List.of())))
        : Optional.empty();
  }

  /** Tells whether there is a smooth integrand: latents with a density, and no hard tolerance. */
  static boolean canFit(Model model) {
    return anyLaw(model, law -> law instanceof Distribution || VectorIntegrand.suits(law))
        && !(model.shape() instanceof IndependentUnits.Scalar units
            && units.observations().evaluator(units.groups()) instanceof IntervalLikelihoods);
  }
}
