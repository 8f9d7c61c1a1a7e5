package org.exacta.estimators.internal.recycling;

import java.util.Optional;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;

/** Registers {@code recycled-shuffled}, which draws a new order of the units for each estimate. */
public final class ShuffledProvider implements EstimatorProvider {
  @Override
  public String name() {
    return "recycled-shuffled";
  }

  @Override
  public String description() {
    return "Recycled, with the units in a random order instead of the data's";
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of(RecycledProvider.REQUIREMENT);
  }

  @Override
  public boolean allows(Model model) {
    return PooledEstimator.canPool(model);
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    return RecycledProvider.create(model, true);
  }
}
