package org.exacta.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Groups;
import org.exacta.model.Model;
import org.exacta.model.Times;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.UnitLatent;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.Panel;
import org.exacta.statespace.internal.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model of a {@link StateSpace}: the times, the first state, how it moves, what is
 * observed, and the prior. The functions given are called from several threads at once.
 *
 * <pre>{@code
 * StateSpaceModel.perRow(y.length)
 *     .scalarState(theta -> normal(0, 10))
 *     .transition((theta, step) -> (x, random) -> x + theta.get(drift) * random.nextGaussian())
 *     .observe(y, (theta, step) -> (value, x) -> normal(x, 1).logDensity(value))
 *     .withPrior(prior.build());
 * }</pre>
 */
public final class StateSpaceModel {
  private final Timetable timetable;
  private final List<Panel.Latent> latents = new ArrayList<>();

  private StateSpaceModel(Timetable timetable) {
    this.timetable = timetable;
  }

  /** Starts a model whose rows are one unit of time apart. */
  public static StateSpaceModel perRow(int rowCount) {
    return atTimes(IntStream.range(0, rowCount).asDoubleStream().toArray());
  }

  /** Starts a model whose rows are at these times, which must rise. */
  public static StateSpaceModel atTimes(double[] times) {
    return atTimes(Times.of(times));
  }

  /** The same for times that may be dates. */
  public static StateSpaceModel atTimes(Times times) {
    return new StateSpaceModel(Timetable.single(times));
  }

  /**
   * Starts a panel: a series for each unit, with the same parameters. The rows may come in any
   * order. {@code theta.unit()} tells a function which unit it is serving.
   */
  public static StateSpaceModel panel(Groups units, Times times) {
    return new StateSpaceModel(Timetable.panel(units, times));
  }

  /**
   * Puts the first state at a time that is not after the first row, so that a move leads from there
   * to that row.
   */
  public StateSpaceModel startingAt(double time) {
    timetable.start(first -> time);
    return this;
  }

  /** Puts the first state of each series so long before its own first row. */
  public StateSpaceModel startingBefore(double gap) {
    timetable.start(first -> first - gap);
    return this;
  }

  /**
   * Gives each series a number of its own that never moves, such as its level. Any of its functions
   * can read it from θ.
   */
  public UnitLatent latent(String name, Function<Theta, ScalarLaw> law) {
    if (latents.stream().anyMatch(each -> each.name().equals(name))) {
      throw new InputException("The latent " + Names.quote(name) + " is added twice; rename one.");
    }
    latents.add(new Panel.Latent(name, law));
    return PriorAccess.INSTANCE.unitLatent(name, latents.size() - 1);
  }

  /** Makes the state one number, with this law at the start. */
  public Builder<ScalarMove, ScalarDensity, ScalarWeight> scalarState(
      Function<Theta, ScalarLaw> initial) {
    return new Builder<>(this, dynamics -> new StateSpace.Scalar(initial, dynamics));
  }

  /** Makes the state a vector with these coordinates. The initial move starts from zeros. */
  public Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>> vectorState(
      List<String> names, Function<Theta, VectorMove> initial) {
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new InputException(
          "The state has the coordinates " + names + "; name at least one, and each once.");
    }
    List<String> copy = List.copyOf(names);
    return new Builder<>(this, dynamics -> new StateSpace.Vector(copy, initial, dynamics));
  }

  /** Makes the state any immutable object, such as a record, with this law at the start. */
  public <T> Builder<Move<T>, StateDensity<T>, MoveWeight<T>> stateOf(
      Function<Theta, Law<T>> initial) {
    return new Builder<>(this, dynamics -> new StateSpace.General<>(initial, dynamics));
  }

  /**
   * A state, waiting for its transition and observations.
   *
   * @param <M> the type of a move
   * @param <D> the type of an observation's density
   * @param <W> the type of a guided move's weight
   */
  public static final class Builder<M, D, W> {
    private final StateSpaceModel rows;
    private final Function<Dynamics<M, D, W>, StateSpace> shape;
    private final List<Dynamics.Series<D>> series = new ArrayList<>();
    private @Nullable StepFunction<M> transition;
    private Optional<Dynamics.Guide<M, W>> guide = Optional.empty();
    private double threshold = 0.5;

    private Builder(StateSpaceModel rows, Function<Dynamics<M, D, W>, StateSpace> shape) {
      this.rows = rows;
      this.shape = shape;
    }

    /** Sets the move into each row from the one before. It needs no density. */
    public Builder<M, D, W> transition(StepFunction<M> move) {
      transition = move;
      return this;
    }

    /** Adds an observed series. A NaN is a missing value, and contributes a factor of 1. */
    public Builder<M, D, W> observe(double[] values, StepFunction<D> density) {
      int count = rows.timetable.units().rowCount();
      if (values.length != count) {
        String sizes = values.length + " observations for " + count + " times";
        throw new InputException("There are " + sizes + "; take both from the same table.");
      }
      double[] copy = values.clone();
      series.add(new Dynamics.Series<>(row -> copy[row], density));
      return this;
    }

    /**
     * Proposes states that depend on the observations, which lowers the noise when those are
     * precise. The weight takes the place of the row's observation densities. The first row, and
     * rows with a missing value, are not guided. The guide must reach every state that the
     * transition and the observations allow.
     */
    public Builder<M, D, W> guidedBy(StepFunction<M> move, StepFunction<W> weight) {
      guide = Optional.of(new Dynamics.Guide<>(move, weight));
      return this;
    }

    /** Resamples when the weights' ESS is below this share of the particles, instead of a half. */
    public Builder<M, D, W> resampleBelow(double share) {
      if (!(share >= 0 && share <= 1)) {
        throw new InputException(
            Message.of(
                "The resampling threshold is %s; give a share from 0 (never) to 1 (always).",
                share));
      }
      threshold = share;
      return this;
    }

    /** Returns the finished model. */
    public Model withPrior(Prior prior) {
      if (transition == null || series.isEmpty()) {
        String missing =
            transition == null ? "transition; call transition" : "observations; call observe";
        throw new InputException("The model has no " + missing + " before withPrior.");
      }
      Timetable timetable = rows.timetable;
      StateSpace space =
          shape.apply(
              new Dynamics<>(
                  timetable.steps(), timetable.times(), transition, series, guide, threshold));
      boolean single = !timetable.isPanel() && rows.latents.isEmpty();
      return Model.of(prior, single ? space : new Panel(space, timetable.units(), rows.latents));
    }
  }
}
