package org.exacta.workflow;

import java.util.Optional;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Sampler;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;

/** A model with the estimator that the user, the sampler or the model chose. */
final class ChosenPosterior implements Posterior {
  private final Model model;
  private final FitOptions options;
  private final EstimatorProvider provider;

  ChosenPosterior(Model model, FitOptions options, Sampler sampler) {
    this.model = model;
    this.options = options;
    provider =
        options.plugins.estimator(
            model,
            options.estimator != null
                ? options.estimator
                : sampler.defaultEstimator(model).orElse(null));
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public String estimatorName() {
    return provider.name();
  }

  @Override
  public Target target() {
    return options.target(model, provider);
  }

  @Override
  public Optional<Target> pilotTarget() {
    try {
      return Optional.of(
          new Target(model.prior(), options.plugins.estimator(model, null).create(model)));
    } catch (InputException tooCostly) {
      return Optional.empty();
    }
  }
}
