package org.exacta.workflow;

import java.util.Optional;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.plugin.Sampler;
import org.exacta.sampling.Posterior;
import org.exacta.sampling.Target;
import org.jspecify.annotations.Nullable;

/** A model with the estimator that the user, the sampler or the model chose. */
final class ChosenPosterior implements Posterior {
  private final Model model;
  private final FitOptions options;
  private final EstimatorProvider provider;
  private final @Nullable Target named;

  ChosenPosterior(Model model, FitOptions options, Sampler sampler) {
    this.model = model;
    this.options = options;
    provider =
        options.plugins.estimator(
            model,
            options.estimator != null
                ? options.estimator
                : sampler.defaultEstimator(model).orElse(null));
    // One that the user named is refused before any work. A default may never be needed.
    named = options.estimator != null ? options.target(model, provider) : null;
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
    return named != null ? named : options.target(model, provider);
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
