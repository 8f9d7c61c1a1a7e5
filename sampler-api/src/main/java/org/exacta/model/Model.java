package org.exacta.model;

import java.util.Map;
import java.util.Optional;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Prior;
import org.jspecify.annotations.Nullable;

/** An immutable prior and likelihood. Build one with {@link LatentModel} or the factories here. */
public final class Model {
  private final Prior prior;
  private final Shape shape;
  private final Map<String, Double> guess;
  private final @Nullable String preferredEstimator;

  private Model(
      Prior prior, Shape shape, Map<String, Double> guess, @Nullable String preferredEstimator) {
    this.prior = prior;
    this.shape = shape;
    this.guess = Map.copyOf(guess);
    this.preferredEstimator = preferredEstimator;
  }

  /** Returns the model of any shape, such as one that a plugin defines. */
  public static Model of(Prior prior, Shape shape) {
    return new Model(prior, shape, Map.of(), null);
  }

  /** Returns the model whose likelihood can be computed. */
  public static Model exact(Prior prior, ExactLikelihood likelihood) {
    return estimated(prior, likelihood);
  }

  /** Returns the model that brings its own unbiased estimator. */
  public static Model estimated(Prior prior, LikelihoodEstimator estimator) {
    return of(prior, new OwnLikelihood(estimator));
  }

  /** Returns this model with rough values for some parameters, which warm-up tries as a start. */
  public Model withGuess(Map<String, Double> values) {
    prior.position(values); // Refuses unknown names, and values outside the supports.
    return new Model(prior, shape, values, preferredEstimator);
  }

  /** Returns this model with the estimator to use when the user names none. */
  public Model withPreferredEstimator(String name) {
    return new Model(prior, shape, guess, name);
  }

  /** Returns the parameters and their prior. */
  public Prior prior() {
    return prior;
  }

  /** Returns the structure of the likelihood. */
  public Shape shape() {
    return shape;
  }

  /** Returns the rough values given to {@link #withGuess}; empty without them. */
  public Map<String, Double> guess() {
    return guess;
  }

  /** Returns the name given to {@link #withPreferredEstimator}. */
  public Optional<String> preferredEstimator() {
    return Optional.ofNullable(preferredEstimator);
  }
}
