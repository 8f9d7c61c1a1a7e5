package org.exacta.estimators.internal.units;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.modes.LearnedModes;
import org.exacta.estimators.internal.modes.ModeRegions;
import org.exacta.estimators.internal.modes.UnitIntegrand;
import org.exacta.estimators.internal.modes.VectorIntegrand;
import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/**
 * The {@code adapted} estimator for a likelihood that gives only its values, so that modes must be
 * searched for.
 */
final class LambdaEstimator extends ProductFormEstimator implements LearningEstimator {
  // Roughly what a unit's search costs, and what is left of that once its mode is learned, in
  // particles.
  private static final double SCALAR_SEARCH = 30;
  private static final double VECTOR_SEARCH = 60;
  private static final double LEARNED = 3;

  private final IndependentUnits units;
  private final LearnedModes learned;

  LambdaEstimator(IndependentUnits units, LearnedModes learned, int count) {
    super(
        units.groups(),
        each -> weights(units, learned, each),
        overhead(units, learned),
        false,
        count);
    this.units = units;
    this.learned = learned;
  }

  private static double overhead(IndependentUnits units, LearnedModes learned) {
    double search = units instanceof IndependentUnits.Scalar ? SCALAR_SEARCH : VECTOR_SEARCH;
    return LEARNED + (search - LEARNED) * learned.searchedShare();
  }

  private static UnitSums weights(IndependentUnits units, LearnedModes learned, int count) {
    return units instanceof IndependentUnits.Scalar scalar
        ? new AdaptedScalarWeights(scalar, learned, count)
        : new AdaptedVectorWeights(vectors(units), learned, count);
  }

  @SuppressWarnings("unchecked") // One of its laws is a Law<double[]>.
  private static IndependentUnits.General<double[]> vectors(IndependentUnits units) {
    return (IndependentUnits.General<double[]>) units;
  }

  @Override
  public LearningEstimator learnedAround(Prior prior, AffineMap posterior) {
    return new LambdaEstimator(
        units, LearnedModes.learn(prior, posterior, unitCount, this::integrands), particleCount());
  }

  @Override
  public LearningEstimator anchoredAt(Theta anchor) {
    return new LambdaEstimator(
        units, LearnedModes.anchored(anchor, unitCount, this::integrands), particleCount());
  }

  private IntFunction<@Nullable UnitIntegrand> integrands(Theta theta) {
    if (units instanceof IndependentUnits.Scalar scalar) {
      UnitLikelihoods likelihoods = scalar.observations().evaluator(groups);
      likelihoods.setParameters(theta);
      ModeRegions regions = new ModeRegions(likelihoods);
      IntFunction<ScalarLaw> laws = scalar.laws().at(theta);
      return unit ->
          laws.apply(unit) instanceof Distribution law ? regions.integrand(unit, law) : null;
    }
    IntFunction<Law<double[]>> laws = vectors(units).laws().at(theta);
    IntFunction<ToDoubleFunction<double[]>> likelihoods = vectors(units).at(theta);
    return unit -> VectorIntegrand.of(laws.apply(unit), likelihoods.apply(unit));
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new LambdaEstimator(units, learned, count);
  }
}
