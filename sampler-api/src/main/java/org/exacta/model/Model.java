package org.exacta.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.jspecify.annotations.Nullable;

/**
 * An immutable prior and likelihood. Build one with {@link LatentModel}, {@link LatentGraph} or the
 * factories here.
 */
public final class Model {
  private final Prior prior;
  private final Shape shape;
  private final Map<String, Double> guess;
  private final @Nullable String preferredEstimator;
  private final List<Block> blocks;
  private final Optional<String> builtAt;
  private final List<String> description;
  private final List<Derived> derived;
  private final List<RowSampler> samplers;

  private Model(
      Prior prior,
      Shape shape,
      Map<String, Double> guess,
      @Nullable String preferredEstimator,
      List<Block> blocks,
      Optional<String> builtAt,
      List<String> description,
      List<Derived> derived,
      List<RowSampler> samplers) {
    this.derived = derived;
    this.samplers = samplers;
    this.description = description;
    this.builtAt = builtAt;
    this.prior = prior;
    this.shape = shape;
    this.guess = Map.copyOf(guess);
    this.preferredEstimator = preferredEstimator;
    this.blocks = blocks;
  }

  /** Returns the model of any shape, such as one that a plugin defines. */
  public static Model of(Prior prior, Shape shape) {
    return new Model(
        prior,
        shape,
        Map.of(),
        null,
        List.of(),
        Faults.userLine(new Throwable()),
        List.of(),
        List.of(),
        List.of());
  }

  /** Returns the model whose likelihood can be computed. */
  public static Model exact(Prior prior, ExactLikelihood likelihood) {
    return estimated(prior, likelihood);
  }

  /**
   * Returns the model whose likelihood can be computed, with a gradient that allows Hamiltonian
   * moves. A wrong gradient gives a warning and a slow run, but not a wrong posterior.
   *
   * @param gradient the derivatives of the log likelihood, in the order of {@link Prior#names()}
   */
  public static Model exact(
      Prior prior, ExactLikelihood likelihood, Function<Theta, double[]> gradient) {
    return estimated(prior, new UserGradient(prior.names(), likelihood, gradient));
  }

  /**
   * Returns the model of independent rows, each with a law. It can be simulated and
   * cross-validated. A NaN is a missing value.
   */
  public static Model exact(Prior prior, double[] observed, UnitFunction<ScalarLaw> lawOfRow) {
    return estimated(prior, new RowsLikelihood(observed.clone(), lawOfRow))
        .withSampler(observed, (theta, row, none) -> lawOfRow.apply(theta, row));
  }

  /** Returns the model that brings its own unbiased estimator. */
  public static Model estimated(Prior prior, LikelihoodEstimator estimator) {
    return of(prior, new OwnLikelihood(estimator));
  }

  /** Returns this model with rough values for some parameters, which warm-up tries as a start. */
  public Model withGuess(Map<String, Double> values) {
    prior.position(values); // Refuses unknown names, and values outside the supports.
    return new Model(
        prior, shape, values, preferredEstimator, blocks, builtAt, description, derived, samplers);
  }

  /** Returns this model with the estimator to use when the user names none. */
  public Model withPreferredEstimator(String name) {
    return new Model(prior, shape, guess, name, blocks, builtAt, description, derived, samplers);
  }

  /** Returns this model with the blocks that {@code gibbs} visits. Other samplers ignore them. */
  public Model withBlocks(Block... gibbsBlocks) {
    for (Block block : gibbsBlocks) {
      List<Parameter> parameters = block.parameters();
      if (block instanceof Block.Exact
          && IntStream.range(0, prior.dimension()).anyMatch(prior::transformed)) {
        throw new InputException(
            "A prior with a transform cannot have an exact block; use Block.metropolis.");
      }
      if ((parameters.isEmpty() && !(block instanceof Block.ExactLatents))
          || parameters.stream().map(prior::indexOf).distinct().count() < parameters.size()) {
        throw new InputException(
            "A block has the parameters " + parameters + "; give it at least one, and each once.");
      }
    }
    return new Model(
        prior,
        shape,
        guess,
        preferredEstimator,
        List.of(gibbsBlocks),
        builtAt,
        description,
        derived,
        samplers);
  }

  /**
   * Returns this model with lines that say what it is. A fit prints them, and keeps them in its
   * record.
   */
  public Model withDescription(List<String> lines) {
    return new Model(
        prior,
        shape,
        guess,
        preferredEstimator,
        blocks,
        builtAt,
        List.copyOf(lines),
        derived,
        samplers);
  }

  /** Returns this model with a function of the parameters, which results show beside them. */
  public Model withDerived(String name, ToDoubleFunction<Theta> quantity) {
    return with(new Derived(name, false, (theta, none) -> quantity.applyAsDouble(theta)));
  }

  /** The same for a function of the latents too. A fit then draws the latents. */
  public Model withDerived(String name, ToDoubleBiFunction<Theta, Derived.Latents> quantity) {
    return with(new Derived(name, true, quantity));
  }

  private Model with(Derived more) {
    return new Model(
        prior,
        shape,
        guess,
        preferredEstimator,
        blocks,
        builtAt,
        description,
        Stream.concat(derived.stream(), Stream.of(more)).toList(),
        samplers);
  }

  /**
   * Returns this model with a way to draw an observed column, for simulation and prediction.
   * Ready-made families need none. Call it for each observed column, or for none.
   */
  public Model withSampler(double[] observed, RowLaw law) {
    return new Model(
        prior,
        shape,
        guess,
        preferredEstimator,
        blocks,
        builtAt,
        description,
        derived,
        Stream.concat(samplers.stream(), Stream.of(new RowSampler(observed.clone(), law)))
            .toList());
  }

  /** Returns the quantities given to {@code withDerived}. */
  public List<Derived> derived() {
    return derived;
  }

  /** Returns what was given to {@link #withSampler}. */
  public List<RowSampler> samplers() {
    return samplers;
  }

  /** Returns the lines given to {@link #withDescription}; empty without them. */
  public List<String> description() {
    return description;
  }

  /** Returns where a user's code built this model, such as {@code Toenail.java:14}, if it did. */
  public Optional<String> builtAt() {
    return builtAt;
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

  /** Returns the blocks given to {@link #withBlocks}; empty without them. */
  public List<Block> blocks() {
    return blocks;
  }
}
