package org.exacta.sampling;

import java.util.Optional;
import org.exacta.model.Model;

/** What a sampler is given: the model, and its estimators on request. */
public interface Posterior {
  /** Returns the model. */
  Model model();

  /** Returns the name of the estimator that {@link #target()} uses. */
  String estimatorName();

  /**
   * Returns the prior with the estimator and particle count that the user asked for.
   *
   * @throws org.exacta.error.InputException if that estimator cannot handle the model
   */
  Target target();

  /** Returns the prior with the model's default estimator, if it has one that it can afford. */
  Optional<Target> pilotTarget();
}
