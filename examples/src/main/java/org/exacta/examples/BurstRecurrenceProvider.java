package org.exacta.examples;

import java.util.Arrays;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;

/** Registers {@code poisson-beta-exact}: an estimator that is made for one model. */
public final class BurstRecurrenceProvider implements EstimatorProvider {
  static final String NAME = "poisson-beta-exact";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "The likelihood of poisson-beta with noise 0, by a recurrence";
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof IndependentUnits.Scalar units
        && units.observations() instanceof BurstCounts;
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    BurstCounts data = (BurstCounts) ((IndependentUnits.Scalar) model.shape()).observations();
    return new BurstRecurrence(data, Arrays.stream(data.counts).max().orElseThrow(), 1);
  }
}
