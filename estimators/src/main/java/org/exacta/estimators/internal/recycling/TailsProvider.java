package org.exacta.estimators.internal.recycling;

import java.util.Optional;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.model.UnitLaws;

/**
 * Registers {@code recycled-tails}, which gives the tails of a {@link Banded} simulator more
 * particles.
 */
public final class TailsProvider extends RecycledProvider {
  public TailsProvider() {
    super(
        "recycled-tails",
        "Recycled, with more particles in the simulator's tails; for the g-and-k with tolerances",
        false,
        true);
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof IndependentUnits.Scalar units
        && units.laws() instanceof UnitLaws.Shared<ScalarLaw>
        && units.observations().evaluator(units.groups()) instanceof IntervalLikelihoods
        && anyLaw(model, Banded.class::isInstance);
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        "It needs units that share the law Simulators.gAndK, and observations that are intervals.");
  }
}
