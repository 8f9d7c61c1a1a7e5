package org.exacta.estimators.internal.units;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.estimators.internal.regression.CrossedEffects;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.prior.internal.PriorAccess;

/** Registers {@code crossed}, for a formula or a graph whose groupings are not all nested. */
public final class CrossedProvider extends BuiltInProvider {
  private static final int FIRST_COUNT = 8;

  public CrossedProvider() {
    super(
        "crossed",
        CrossedEffects.class,
        "Integrates out the largest grouping, and samples the effects that cross it");
  }

  private static Optional<CrossedEffects> crossed(Model model) {
    return model.shape() instanceof LatentGraph graph
        ? CrossedEffects.of(graph, guess(model))
        : Optional.of(model.shape())
            .filter(CrossedEffects.class::isInstance)
            .map(CrossedEffects.class::cast);
  }

  @Override
  public boolean allows(Model model) {
    return crossed(model).isPresent();
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs groupings that are not all nested: in a formula, or in a LatentGraph of one family whose effects each have one normal law.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    CrossedEffects shape = crossed(model).orElseThrow();
    return new CrossedEstimator(
        GivenEffects.of(shape, model.prior()),
        PriorAccess.INSTANCE.withStandardNormals(model.prior(), shape.terms().sampledCount()),
        FIRST_COUNT);
  }
}
