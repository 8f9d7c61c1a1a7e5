package org.exacta.internal.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exacta.model.Groups;
import org.exacta.model.Shape;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.Panel;
import org.exacta.statespace.internal.StateSpace;

/**
 * The hidden state of a time series, or those of a panel, whatever their type.
 *
 * @param space has the steps of all the series
 */
public record SeriesForm(StateSpace space, Optional<Panel> panel) {
  /**
   * One step, with its unit's label (empty outside a panel), its time as the data write it, and
   * what was observed.
   */
  public record Row(Step step, String unit, String time, List<Double> observed) {}

  /** Returns the number of factors in an estimate: a panel's units, or a series' rows. */
  public int termCount() {
    return panel.map(each -> each.units().unitCount()).orElse(space.dynamics().steps().size());
  }

  /** Returns the units of a panel. */
  public Optional<Groups> units() {
    return panel.map(Panel::units).filter(each -> each.unitCount() > 1);
  }

  public List<Row> rows() {
    Dynamics<?, ?, ?> dynamics = space.dynamics();
    int[] units = panel.map(each -> each.units().unitOfEachRow()).orElse(new int[0]);
    return dynamics.steps().stream()
        .map(
            step ->
                new Row(
                    step,
                    panel.map(each -> each.units().label(units[step.row()])).orElse(""),
                    dynamics.times().label(step.time()),
                    dynamics.series().stream()
                        .map(each -> each.values().applyAsDouble(step.row()))
                        .toList()))
        .toList();
  }

  /**
   * Returns the places, counted from 0, of the first series' guided steps; none if it needs its
   * latents.
   */
  public IntStream guidedRows() {
    int end =
        panel.map(each -> each.latents().isEmpty() ? each.units().end(0) : 0).orElse(termCount());
    return IntStream.range(0, end)
        .filter(
            place ->
                place > 0 && space.dynamics().guidedAt(space.dynamics().steps().get(place).row()));
  }

  /** Returns the shape of the first rows alone, with or without the guide. */
  public Shape firstRows(int rows, boolean guided) {
    if (space instanceof StateSpace.Scalar scalar) {
      return new StateSpace.Scalar(scalar.initial(), cut(scalar.dynamics(), rows, guided));
    }
    return space instanceof StateSpace.Vector vector
        ? new StateSpace.Vector(
            vector.names(), vector.initial(), cut(vector.dynamics(), rows, guided))
        : cutGeneral((StateSpace.General<?>) space, rows, guided);
  }

  private static <T> Shape cutGeneral(StateSpace.General<T> all, int rows, boolean guided) {
    return new StateSpace.General<>(all.initial(), cut(all.dynamics(), rows, guided));
  }

  private static <M, D, W> Dynamics<M, D, W> cut(Dynamics<M, D, W> all, int rows, boolean guided) {
    return new Dynamics<>(
        all.steps().subList(0, rows),
        all.times(),
        all.transition(),
        all.series(),
        all.guide().filter(unused -> guided),
        all.threshold());
  }

  /**
   * Labels each series' own latents, and then each number of each of its states. An object's length
   * is that of a draw at the point.
   */
  List<String> labels(Theta theta) {
    List<String> names = space instanceof StateSpace.Vector vector ? vector.names() : List.of();
    Object example = names.isEmpty() ? 0 : new double[names.size()];
    if (space instanceof StateSpace.General<?> any) {
      Randomness random = Randomness.seeded(0);
      example =
          Faults.guarded(
              theta,
              () ->
                  any.initial()
                      .apply(panel.map(each -> each.drawnFromLaws(theta, 0, random)).orElse(theta))
                      .sample(random));
    }
    List<String> suffixes = LatentBlock.suffixes(example, names);
    List<String> labels = new ArrayList<>();
    String unit = null;
    for (Row row : rows()) {
      if (!row.unit.equals(unit)) {
        unit = row.unit;
        panel.stream()
            .flatMap(each -> each.latents().stream())
            .forEach(
                latent -> labels.add(latent.name() + (row.unit.isEmpty() ? "" : ":" + row.unit)));
      }
      suffixes.forEach(suffix -> labels.add((row.step.row() + 1) + suffix));
    }
    return labels;
  }
}
