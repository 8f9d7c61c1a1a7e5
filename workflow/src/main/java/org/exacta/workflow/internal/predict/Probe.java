package org.exacta.workflow.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.posterior.Fitted;

/**
 * A few draws of a model's observations with fixed random numbers. Two models that give the same
 * ones are taken to be alike.
 */
record Probe(List<double[]> draws) {
  private static final int KEYS = 3;

  /**
   * Draws at some values of the parameters, with fresh latents. Means are added where they are
   * known, since a count can hide a change.
   */
  static Probe of(Model model, double[] values) {
    Generator generator = ModelForm.of(model).generator();
    Theta theta = Fitted.theta(model.prior(), values);
    List<double[]> draws = new ArrayList<>();
    for (int i = 0; i < KEYS; i++) {
      StreamKey key = StreamKey.of(i);
      draws.addAll(
          List.of(Faults.guarded(theta, () -> generator.draw(theta, Generator.FRESH, false, key))));
    }
    try {
      draws.addAll(List.of(generator.draw(theta, Generator.FRESH, true, StreamKey.of(0))));
    } catch (InputException noMean) {
      return new Probe(draws);
    }
    return new Probe(draws);
  }

  int rowCount() {
    return draws.get(0).length;
  }

  /** Tells whether another has the same draws in this one's rows. */
  boolean agrees(Probe other) {
    return draws.size() == other.draws.size()
        && rowCount() <= other.rowCount()
        && IntStream.range(0, draws.size())
            .allMatch(
                k ->
                    IntStream.range(0, rowCount())
                        .allMatch(row -> alike(draws.get(k)[row], other.draws.get(k)[row])));
  }

  static boolean alike(double first, double second) {
    return Double.compare(first, second) == 0 || Math.abs(first - second) <= 1e-9 * Math.abs(first);
  }
}
