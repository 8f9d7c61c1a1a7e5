package org.exacta.statespace.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.exacta.model.Times;
import org.exacta.statespace.Step;
import org.exacta.statespace.StepFunction;

/**
 * What a {@link StateSpace} does after its first state is drawn.
 *
 * @param <M> the type of a move
 * @param <D> the type of an observation's density
 * @param <W> the type of a guided move's weight
 * @param threshold the filter resamples when the ESS of its weights is below this share of the
 *     particles
 */
public record Dynamics<M, D, W>(
    List<Step> steps,
    Times times,
    StepFunction<M> transition,
    List<Series<D>> series,
    Optional<Guide<M, W>> guide,
    double threshold) {
  public Dynamics {
    steps = List.copyOf(steps);
    series = List.copyOf(series);
  }

  /** One observed quantity, which is NaN in the rows where it is missing. */
  public record Series<D>(IntToDoubleFunction values, StepFunction<D> density) {}

  /** A move that looks at the row's observations, and the weight that makes up for it. */
  public record Guide<M, W>(StepFunction<M> move, StepFunction<W> weight) {}

  /** Counts the series that are observed in a row. */
  public int observedAt(int row) {
    int count = 0;
    for (int i = 0; i < series.size(); i++) {
      count += Double.isNaN(series.get(i).values().applyAsDouble(row)) ? 0 : 1;
    }
    return count;
  }

  /**
   * Tells whether the move into a row from the one before is guided. It is not with a missing
   * value.
   */
  public boolean guidedAt(int row) {
    return guide.isPresent() && observedAt(row) == series.size();
  }
}
