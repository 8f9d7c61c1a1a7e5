package org.exacta.model;

import java.util.List;
import org.exacta.prior.Parameter;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * One update of the {@code gibbs} sampler; see {@link Model#withBlocks}. Parameters in no block get
 * a Metropolis block, and so do the latents.
 */
public sealed interface Block {
  /** Returns the parameters that it updates. */
  List<Parameter> parameters();

  /** Returns the block that draws one parameter from its exact conditional. */
  static Block exact(Parameter parameter, ScalarConditional conditional) {
    return exact(
        List.of(parameter),
        (theta, latents, random) -> new double[] {conditional.draw(theta, latents, random)});
  }

  /** Returns the block that draws several parameters from their exact joint conditional. */
  static Block exact(List<Parameter> parameters, Conditional conditional) {
    return new Exact(List.copyOf(parameters), conditional);
  }

  /** Returns the block that draws each latent in turn from its exact conditional. */
  static Block exactLatents(LatentConditional conditional) {
    return new ExactLatents(conditional);
  }

  /** Returns the block that moves parameters by self-tuned Metropolis steps. */
  static Block metropolis(Parameter... parameters) {
    return new Metropolis(List.of(parameters), false);
  }

  /**
   * Returns the block that moves parameters with the latents integrated out by the estimator. Every
   * Metropolis block then accepts or rejects with the estimate, and an exact block may draw only
   * parameters that the estimator never reads.
   */
  static Block pseudoMarginal(Parameter... parameters) {
    return new Metropolis(List.of(parameters), true);
  }

  /** Draws a parameter, on its own scale, given the other parameters, the latents and the data. */
  @FunctionalInterface
  interface ScalarConditional {
    /** Returns the draw. It may not depend on the parameter's own present value. */
    double draw(Theta theta, LatentValues latents, Randomness random);
  }

  /** Draws several parameters at once. */
  @FunctionalInterface
  interface Conditional {
    /** Returns the draws, in the block's order. */
    double[] draw(Theta theta, LatentValues latents, Randomness random);
  }

  /** Draws a latent given the parameters, the other latents and the data. */
  @FunctionalInterface
  interface LatentConditional {
    /** Returns the draw. With one number for each unit, {@code latent} is the unit. */
    double draw(Theta theta, LatentValues latents, int latent, Randomness random);
  }

  /** See {@link #exact(List, Conditional)}. */
  record Exact(List<Parameter> parameters, Conditional conditional) implements Block {}

  /** See {@link #exactLatents}. */
  record ExactLatents(LatentConditional conditional) implements Block {
    @Override
    public List<Parameter> parameters() {
      return List.of();
    }
  }

  /** See {@link #metropolis} and {@link #pseudoMarginal}. */
  record Metropolis(List<Parameter> parameters, boolean pseudoMarginal) implements Block {}
}
