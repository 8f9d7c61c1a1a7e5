package org.exacta.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.model.Model;
import org.exacta.model.RowSampler;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;

/**
 * Draws a model's observations. If rows are added at the end of its table, one key still gives the
 * same draws for the earlier rows, which is how a prediction checks that new rows have left the
 * model as it was.
 */
public interface Generator {
  /** Stands for the latents where all are to be drawn from their laws. */
  double[] FRESH = {};

  /** The refusal of a model that cannot draw begins so. */
  String CANNOT = "This model cannot draw its observations. ";

  /** A shape, a likelihood or an estimator that brings its own. */
  interface Source {
    Generator generator(Model model);
  }

  /** Observations of scalar latents that can be drawn. */
  interface Rows {
    Optional<RowSampler> sampler();
  }

  /** The density of a series' observation, which can be drawn. */
  interface OfState {
    ScalarLaw law(double[] state);
  }

  /** Returns each response's values by row, with NaN where one is missing or censored. */
  List<double[]> observed();

  /**
   * Returns each response's values by row. Several threads may call it.
   *
   * @param latents in the order of {@link ModelForm#latentLabels}, with NaN for each that is to be
   *     drawn from its law; or {@link #FRESH}
   * @param expected whether to give the means, given the latents, instead of draws
   */
  double[][] draw(Theta theta, double[] latents, boolean expected, StreamKey key);

  /** Returns a draw from a law, or its mean. */
  static double value(ScalarLaw law, boolean expected, Randomness random) {
    return expected ? requireMean(Distributions.mean(law)) : law.sample(random);
  }

  static double requireMean(double mean) {
    if (Double.isNaN(mean)) {
      throw new InputException(
          Message.of(
              "An observation's law has no mean that Exacta knows; leave out --expected, or give a law from Distributions."));
    }
    return mean;
  }

  /** Returns the refusal of a model that cannot draw, with what to add. */
  static InputException lacking(String remedy) {
    return new InputException(CANNOT + remedy);
  }

  /** Returns some numbers as a latent of an example's type, which is a number or an array. */
  static Object like(Object example, double[] numbers) {
    if (example instanceof Number) {
      return example instanceof Integer
          ? (Object) (int) numbers[0]
          : example instanceof Long ? (Object) (long) numbers[0] : (Object) numbers[0];
    }
    return example instanceof int[]
        ? Arrays.stream(numbers).mapToInt(each -> (int) each).toArray()
        : numbers;
  }
}
