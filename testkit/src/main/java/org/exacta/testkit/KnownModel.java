package org.exacta.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.model.Model;
import org.exacta.prior.Theta;

/**
 * A model with exact answers to test against.
 *
 * @param description enough to build it again; failures print it
 */
public record KnownModel(String description, Model model, Function<Theta, Truth> truth) {
  /**
   * The answers at one value of the parameters.
   *
   * @param latents each latent's law given the data; may be empty if the estimator draws none
   */
  public record Truth(double logLikelihood, List<Moments> latents) {
    /** Copies the list. */
    public Truth {
      latents = List.copyOf(latents);
    }
  }

  /** A latent's mean and variance. */
  public record Moments(double mean, double variance) {}

  /** Returns a model of which only the likelihood is known. */
  public static KnownModel of(
      String description, Model model, ToDoubleFunction<Theta> logLikelihood) {
    return new KnownModel(
        description, model, theta -> new Truth(logLikelihood.applyAsDouble(theta), List.of()));
  }

  /** Returns the model's guess or its priors' centres, with each unconstrained coordinate moved. */
  Theta at(IntToDoubleFunction shift) {
    double[] position = model.prior().position(model.guess());
    Arrays.setAll(position, i -> position[i] + shift.applyAsDouble(i));
    return model.prior().constrain(position);
  }

  @Override
  public String toString() {
    return description;
  }
}
