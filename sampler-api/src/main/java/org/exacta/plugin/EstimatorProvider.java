package org.exacta.plugin;

import java.util.Optional;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;

/** Builds one kind of estimator for the models that allow it. */
public interface EstimatorProvider extends Plugin {
  /** Tells whether the estimator is unbiased for this model's shape. */
  boolean allows(Model model);

  /** Says in a sentence what a model needs, for the message that refuses one. */
  default Optional<String> requirement() {
    return Optional.empty();
  }

  /** Names another estimator to run instead, for an allowed model that this one cannot help. */
  default Optional<String> fallback(Model model) {
    return Optional.empty();
  }

  /** Returns the estimator for a model that it allows. */
  LikelihoodEstimator create(Model model);
}
