package org.exacta.estimators.internal.filter;

import java.util.Optional;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.statespace.internal.StateSpace;

/** Registers {@code adapted-filter}: the filter on a model's {@link TwistedModel}. */
public final class AdaptedFilterProvider extends BuiltInProvider {
  private static final int FIRST_COUNT = 32;

  public AdaptedFilterProvider() {
    super(
        "adapted-filter",
        StateSpace.Scalar.class,
        "The particle filter, with moves that look ahead along the most probable path");
  }

  @Override
  public boolean allows(Model model) {
    try {
      return super.allows(model)
          && new TwistedModel((StateSpace.Scalar) model.shape()).readMoves(guess(model));
    } catch (RuntimeException e) {
      return false; // The plain filter reports the fault.
    }
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs a scalar state with a normal start in its first row, and linearGaussian moves.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    StateSpace space = (StateSpace) model.shape();
    return new FilterEstimator(
        space,
        true,
        ResamplingRule.adaptive(space.dynamics().threshold()),
        false,
        RowCounts.even(FIRST_COUNT));
  }
}
