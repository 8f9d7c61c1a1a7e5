package org.exacta.model;

import org.exacta.likelihood.LikelihoodEstimator;

/** A likelihood that the model computes or estimates itself. */
public record OwnLikelihood(LikelihoodEstimator estimator) implements Shape {
  @Override
  public String description() {
    return "its own likelihood";
  }
}
