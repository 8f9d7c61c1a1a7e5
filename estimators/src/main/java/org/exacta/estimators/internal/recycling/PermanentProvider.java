package org.exacta.estimators.internal.recycling;

import java.util.Optional;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;

/** Registers {@code permanent}: the exact average that {@code recycled} estimates. */
public final class PermanentProvider extends BuiltInProvider {
  private static final int MOST_UNITS = 20;
  private static final int MOST_PARTICLES = 1 << 17;

  public PermanentProvider() {
    super(
        "permanent",
        IndependentUnits.class,
        "Averages over every way to give the units distinct particles; up to "
            + MOST_UNITS
            + " units");
  }

  @Override
  public boolean allows(Model model) {
    return PooledEstimator.canPool(model)
        && ((IndependentUnits) model.shape()).groups().unitCount() <= MOST_UNITS;
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(
        Message.of(
            "It needs a common latent law and at most %d units, since its cost doubles with each unit; for more, use --estimator=recycled.",
            MOST_UNITS));
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    if (!allows(model)) {
      throw new InputException(
          "The estimator 'permanent' does not apply to this model. " + requirement().orElseThrow());
    }
    IndependentUnits units = (IndependentUnits) model.shape();
    return new PooledEstimator(
        units.groups(),
        ThreadLocal.withInitial(() -> new PermanentWorker(units)),
        2 * units.groups().unitCount(),
        MOST_PARTICLES,
        0,
        !RecycledProvider.inBulk(model, units));
  }
}
