package org.exacta.estimators.internal.filter;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.statespace.internal.StateSpace;

/** Registers {@code particle-filter}. */
public final class FilterProvider extends BuiltInProvider {
  private static final int FIRST_COUNT = 64;

  public FilterProvider() {
    super(
        "particle-filter",
        StateSpace.class,
        "Follows a hidden state through time, with systematic resampling");
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of("It needs a model built with StateSpaceModel.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    StateSpace space = (StateSpace) model.shape();
    ResamplingRule rule = ResamplingRule.adaptive(space.dynamics().threshold());
    WatchedRandomness chance = PassKind.watch(space, guess(model), space.dynamics().steps().size());
    // A sorted filter is nearly continuous if its state uses only normals. This steers warm-up.
    boolean smooth =
        chance.unused() || (space instanceof StateSpace.Scalar && chance.onlyNormals());
    return new FilterEstimator(
        space, false, rule, !smooth, RowCounts.even(chance.unused() ? 1 : FIRST_COUNT));
  }
}
