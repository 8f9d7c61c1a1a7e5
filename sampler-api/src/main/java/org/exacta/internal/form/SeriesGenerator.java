package org.exacta.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.model.RowSampler;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.statespace.Move;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.Step;
import org.exacta.statespace.VectorMove;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.Panel;
import org.exacta.statespace.internal.StateSpace;

/**
 * Draws the rows of a series or a panel. A state that is not given moves on from the one before it.
 */
final class SeriesGenerator implements Generator {
  private final SeriesForm form;
  private final Dynamics<?, ?, ?> dynamics;
  private final List<RowSampler> samplers;

  SeriesGenerator(SeriesForm form, List<RowSampler> given) {
    this.form = form;
    dynamics = form.space().dynamics();
    Step[] steps = new Step[dynamics.steps().size()];
    dynamics.steps().forEach(step -> steps[step.row()] = step);
    samplers =
        given.isEmpty()
            ? dynamics.series().stream().map(each -> sampler(each, steps)).toList()
            : given;
    if (samplers.stream().anyMatch(each -> each.observed().length != steps.length)) {
      throw Generator.lacking(
          "A column of withSampler has another length than the series; take both from the same table.");
    }
  }

  private static RowSampler sampler(Dynamics.Series<?> series, Step[] steps) {
    return new RowSampler(
        IntStream.range(0, steps.length).mapToDouble(series.values()).toArray(),
        (theta, row, state) -> {
          if (series.density().apply(theta, steps[row]) instanceof Generator.OfState density) {
            return density.law(state);
          }
          throw Generator.lacking(
              "Give the observation's law, as in Measurement.of(x -> x[0], value -> law); or add .withSampler(y, (theta, row, x) -> law) to the model, where x is the state.");
        });
  }

  @Override
  public List<double[]> observed() {
    return samplers.stream().map(RowSampler::observed).toList();
  }

  @Override
  public double[][] draw(Theta parameters, double[] latents, boolean expected, StreamKey key) {
    List<Step> steps = dynamics.steps();
    double[][] results = new double[samplers.size()][steps.size()];
    Panel panel = form.panel().orElse(null);
    int next = 0;
    for (int unit = 0; unit < (panel == null ? 1 : panel.units().unitCount()); unit++) {
      Randomness moves = key.child(unit).child(0).open();
      Randomness reports = key.child(unit).child(1).open();
      Theta theta = parameters;
      if (panel != null) {
        int end = next + panel.latents().size();
        theta =
            known(latents, next)
                ? PriorAccess.INSTANCE.forUnit(
                    parameters, unit, Arrays.copyOfRange(latents, next, end))
                : panel.drawnFromLaws(parameters, unit, moves);
        next = end;
      }
      Object state = start(theta, moves);
      int width = LatentPicker.coordinates(state).length;
      boolean drawn = false;
      for (Step step :
          panel == null
              ? steps
              : steps.subList(panel.units().start(unit), panel.units().end(unit))) {
        if (known(latents, next) && drawn) {
          throw new InputException(
              "A new row comes before the end of its series' data; a forecast must follow the data.");
        }
        drawn = !known(latents, next);
        state =
            !drawn
                ? Generator.like(state, Arrays.copyOfRange(latents, next, next + width))
                : step.elapsed() > 0 ? moved(theta, step, state, moves) : state;
        next += width;
        for (int k = 0; k < results.length; k++) {
          results[k][step.row()] =
              Generator.value(
                  samplers.get(k).law().at(theta, step.row(), LatentPicker.coordinates(state)),
                  expected,
                  reports);
        }
      }
    }
    return results;
  }

  private static boolean known(double[] latents, int place) {
    return place < latents.length && !Double.isNaN(latents[place]);
  }

  private Object start(Theta theta, Randomness random) {
    if (form.space() instanceof StateSpace.Vector vector) {
      double[] state = new double[vector.names().size()];
      vector.initial().apply(theta).advance(state, random);
      return state;
    }
    return form.space() instanceof StateSpace.Scalar scalar
        ? (Object) scalar.initial().apply(theta).sample(random)
        : ((StateSpace.General<?>) form.space()).initial().apply(theta).sample(random);
  }

  @SuppressWarnings("unchecked") // The state came from the same model as the move.
  private Object moved(Theta theta, Step step, Object state, Randomness random) {
    Object move = dynamics.transition().apply(theta, step);
    if (form.space() instanceof StateSpace.Vector) {
      ((VectorMove) move).advance((double[]) state, random);
      return state;
    }
    return form.space() instanceof StateSpace.Scalar
        ? (Object) ((ScalarMove) move).next((Double) state, random)
        : ((Move<Object>) move).next(state, random);
  }
}
