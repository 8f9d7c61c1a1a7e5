package org.exacta.reaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.exacta.statespace.MoveWeight;
import org.exacta.statespace.StateDensity;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.statespace.StepFunction;
import org.exacta.statespace.VectorMove;
import org.jspecify.annotations.Nullable;

/**
 * Compartments, and the reactions that move individuals between them. It becomes the state of a
 * time series, with a coordinate for each compartment and then for each counter.
 *
 * <pre>{@code
 * Network sir = Network.of("S", "I", "R");
 * sir.massAction("S + I -> 2 I", theta -> theta.get(beta) / 763).countedAs("cases");
 * sir.massAction("I -> R", theta -> theta.get(gamma));
 * sir.startWith("S", theta -> 762).startWith("I", theta -> 1);
 * sir.byEuler(StateSpaceModel.atTimes(days).startingAt(0), 0.1).observe(...)
 * }</pre>
 */
public final class Network {
  private static final int USUAL_MOST_EVENTS = 100_000;

  private final List<String> compartments;
  private final List<String> names;
  private final List<Reaction> reactions = new ArrayList<>();
  private final Map<Integer, Function<Theta, ScalarLaw>> starts = new TreeMap<>();
  private int mostEvents = USUAL_MOST_EVENTS;
  private boolean finished;

  private Network(List<String> compartments) {
    this.compartments = compartments;
    names = new ArrayList<>(compartments);
  }

  /** Starts a network with these compartments, which are empty at first. */
  public static Network of(String... compartments) {
    List<String> names = List.of(compartments);
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new InputException(
          "The network has the compartments " + names + "; name at least one, and each once.");
    }
    return new Network(names);
  }

  /** Returns the place of a compartment or a counter in the state. */
  public int index(String name) {
    return Names.indexOf("compartment or counter", name, names);
  }

  /**
   * Adds a reaction whose rate is a constant times the number of ways to pick its reactants in
   * order. So {@code S + I -> 2 I} has the rate k S I, and {@code 2 A -> B} the rate k A (A − 1).
   */
  public Reaction massAction(String equation, ToDoubleFunction<Theta> constant) {
    return add(equation, (theta, time) -> constant.applyAsDouble(theta), null, false);
  }

  /** The same, with a constant that varies in time. */
  public Reaction massAction(String equation, TimedFunction<Double> constant) {
    return add(equation, constant, null, true);
  }

  /**
   * Adds a reaction with any rate, which is its events for each unit of time: {@code theta -> state
   * -> ...}.
   */
  public Reaction reaction(String equation, Function<Theta, ToDoubleFunction<double[]>> rate) {
    return add(equation, null, (theta, time) -> rate.apply(theta), false);
  }

  /** The same, with a rate that varies in time. */
  public Reaction reaction(String equation, TimedFunction<ToDoubleFunction<double[]>> rate) {
    return add(equation, null, rate, true);
  }

  private Reaction add(
      String equation,
      @Nullable TimedFunction<Double> constant,
      @Nullable TimedFunction<ToDoubleFunction<double[]>> rate,
      boolean timed) {
    requireOpen();
    reactions.add(
        new Reaction(this, Equation.parse(equation, compartments), constant, rate, timed));
    return reactions.get(reactions.size() - 1);
  }

  /** Sets a compartment's size at the start. A stochastic network rounds it to a whole number. */
  public Network startWith(String compartment, ToDoubleFunction<Theta> size) {
    return startFrom(
        compartment,
        theta -> {
          double value = size.applyAsDouble(theta);
          return random -> value;
        });
  }

  /** Draws a compartment's size at the start from a law. */
  public Network startFrom(String compartment, Function<Theta, ScalarLaw> law) {
    requireOpen();
    starts.put(Names.indexOf("compartment", compartment, compartments), law);
    return this;
  }

  /**
   * Sets how many events Gillespie's algorithm allows a particle between two rows, instead of
   * 100,000.
   */
  public Network withMostEvents(int count) {
    requireOpen();
    if (count < 1) {
      throw new InputException("The cap on events is " + count + "; it must be at least 1.");
    }
    mostEvents = count;
    return this;
  }

  /**
   * Runs the network by Euler-multinomial steps of at most this length (He, Ionides and King 2010).
   * In each, the individuals of a compartment leave by its reactions at the rates that the step
   * began with.
   */
  public StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>> byEuler(
      StateSpaceModel rows, double step) {
    requireStep(step);
    Kinetics kinetics = finish(true, true);
    EulerSteps.Exits exits = EulerSteps.Exits.of(kinetics);
    return states(
        rows, kinetics, (theta, row) -> new EulerSteps(kinetics, exits, theta, row, step));
  }

  /** Runs the network event by event, which is exact (Gillespie 1977). No rate may vary in time. */
  public StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>>
      byGillespie(StateSpaceModel rows) {
    for (Reaction reaction : reactions) {
      if (reaction.timed) {
        throw new InputException(
            Message.of(
                "The rate of %s varies in time; give byGillespie a step, over which it is held level.",
                Names.quote(reaction.equation.text())));
      }
    }
    return byGillespie(rows, Double.MAX_VALUE);
  }

  /**
   * The same, with each rate that varies in time held at its value in the middle of steps of at
   * most this length.
   */
  public StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>>
      byGillespie(StateSpaceModel rows, double step) {
    requireStep(step);
    Kinetics kinetics = finish(true, false);
    int most = mostEvents;
    return states(
        rows, kinetics, (theta, row) -> new GillespieEvents(kinetics, theta, row, step, most));
  }

  /** Runs the network with no chance, as differential equations for the expected flows. */
  public StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>> byOde(
      StateSpaceModel rows) {
    Kinetics kinetics = finish(false, false);
    return states(rows, kinetics, (theta, row) -> new OdeFlow(kinetics, theta, row));
  }

  private static void requireStep(double step) {
    if (!Support.POSITIVE.contains(step)) {
      throw new InputException("The step is " + step + "; it must be positive and finite.");
    }
  }

  private Kinetics finish(boolean whole, boolean takesNoise) {
    if (reactions.isEmpty()) {
      throw new InputException("The network has no reactions; add at least one.");
    }
    for (Reaction reaction : reactions) {
      if (reaction.noise != null && !takesNoise) {
        throw new InputException(
            Message.of(
                "The reaction %s has noise on its rate, which only byEuler takes.",
                Names.quote(reaction.equation.text())));
      }
    }
    finished = true;
    return new Kinetics(List.copyOf(names), compartments.size(), reactions, whole);
  }

  private StateSpaceModel.Builder<VectorMove, StateDensity<double[]>, MoveWeight<double[]>> states(
      StateSpaceModel rows, Kinetics kinetics, StepFunction<VectorMove> move) {
    return rows.vectorState(names, theta -> kinetics.start(starts, theta)).transition(move);
  }

  int counter(String name) {
    requireOpen();
    if (compartments.contains(name)) {
      throw new InputException(
          "The counter " + Names.quote(name) + " has the name of a compartment; rename it.");
    }
    if (!names.contains(name)) {
      names.add(name);
    }
    return names.indexOf(name);
  }

  void requireOpen() {
    if (finished) {
      throw new InputException(
          "The network was changed after it was run; change it before byEuler, byGillespie or byOde.");
    }
  }
}
