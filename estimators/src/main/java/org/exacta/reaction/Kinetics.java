package org.exacta.reaction;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.exacta.statespace.Step;
import org.exacta.statespace.VectorMove;
import org.jspecify.annotations.Nullable;

/** A finished network, with what its three ways of running share. It is immutable. */
final class Kinetics {
  final List<String> names;
  final int compartments;
  final Reaction[] reactions;

  // For each reaction, the places in the state that an event changes, and by how much.
  final int[][] places;
  final double[][] amounts;

  /** Whether individuals are counted. Otherwise a compartment is a real number. */
  private final boolean whole;

  Kinetics(List<String> names, int compartments, List<Reaction> reactions, boolean whole) {
    this.names = names;
    this.compartments = compartments;
    this.reactions = reactions.toArray(Reaction[]::new);
    this.whole = whole;
    places = new int[reactions.size()][];
    amounts = new double[places.length][];
    for (int r = 0; r < places.length; r++) {
      int[] changes = Arrays.copyOf(this.reactions[r].equation.changes(), names.size());
      this.reactions[r].counters.forEach(counter -> changes[counter] = 1);
      places[r] = IntStream.range(0, changes.length).filter(place -> changes[place] != 0).toArray();
      amounts[r] = Arrays.stream(places[r]).mapToDouble(place -> changes[place]).toArray();
    }
  }

  VectorMove start(Map<Integer, Function<Theta, ScalarLaw>> starts, Theta theta) {
    ScalarLaw[] laws = new ScalarLaw[compartments];
    Arrays.setAll(laws, place -> starts.getOrDefault(place, unused -> random -> 0).apply(theta));
    return (state, random) -> {
      for (int place = 0; place < laws.length; place++) {
        double size = laws[place].sample(random);
        if (!(size >= 0 && size < POSITIVE_INFINITY)) {
          throw new InputException(
              Message.of(
                  "The compartment %s starts at %s; it must be finite, and 0 or more.",
                  Names.quote(names.get(place)), size));
        }
        state[place] = whole ? Math.rint(size) : size;
      }
    };
  }

  /** Returns the number of equal steps, none longer than given, that span a row. */
  static int steps(Step row, double longest) {
    double steps = Math.ceil(row.elapsed() / longest * (1 - 1e-12));
    if (steps > 1e7) {
      throw new InputException(
          Message.of(
              "Steps of %s would cross the %s between two rows in over ten million; lengthen them, or check the unit of time.",
              longest, row.elapsed()));
    }
    return (int) Math.max(1, steps);
  }

  /** Returns the states with a column for each place, and with the counters at 0. */
  double[][] toColumns(double[][] states, int count) {
    double[][] columns = new double[names.size()][count];
    for (int i = 0; i < count; i++) {
      for (int place = 0; place < compartments; place++) {
        columns[place][i] = states[i][place];
      }
    }
    return columns;
  }

  static void toState(double[][] columns, int particle, double[] state) {
    for (int place = 0; place < state.length; place++) {
      state[place] = columns[place][particle];
    }
  }

  /** A reaction's rate at one θ and one time. */
  final class Rate {
    private final Reaction reaction;
    private final double time;
    private final double constant;
    private final @Nullable ToDoubleFunction<double[]> function;

    Rate(int index, Theta theta, double time) {
      this.time = time;
      reaction = reactions[index];
      function = reaction.rate == null ? null : reaction.rate.apply(theta, time);
      constant =
          reaction.constant == null
              ? 0
              : checked("rate constant", reaction.constant.apply(theta, time));
    }

    private double checked(String what, double value) {
      if (!(value >= 0 && value < POSITIVE_INFINITY)) {
        throw reaction.badRate(what, value, time);
      }
      return value;
    }

    /**
     * Returns the rate of one state. An event cannot happen without the individuals that it takes.
     */
    double of(double[] state) {
      if (function != null) {
        int[] changes = reaction.equation.changes();
        for (int place = 0; place < changes.length; place++) {
          if (changes[place] < 0 && (whole ? state[place] < -changes[place] : state[place] <= 0)) {
            return 0;
          }
        }
        return checked("rate", function.applyAsDouble(state));
      }
      double rate = constant;
      for (int reactant : reaction.equation.reactants()) {
        rate *= state[reactant];
      }
      return rate;
    }

    /** Writes the rates of the first so many particles, whose individuals are counted. */
    void fill(double[][] columns, int count, double[] rates) {
      if (function != null) {
        double[] state = new double[columns.length];
        for (int i = 0; i < count; i++) {
          toState(columns, i, state);
          rates[i] = of(state);
        }
        return;
      }
      int[] reactants = reaction.equation.reactants();
      if (reactants.length == 0) {
        Arrays.fill(rates, 0, count, constant);
        return;
      }
      Columnwise.setMultiple(rates, constant, columns[reactants[0]], count);
      for (int k = 1, taken = 0; k < reactants.length; k++) {
        taken = reactants[k] == reactants[k - 1] ? taken + 1 : 0;
        if (taken == 0) {
          Columnwise.multiply(rates, columns[reactants[k]], count);
        }
        for (int i = 0; taken > 0 && i < count; i++) {
          rates[i] *= Math.max(0, columns[reactants[k]][i] - taken);
        }
      }
    }
  }

  /**
   * Returns each reaction's rate at a time. Those that do not vary are taken from any earlier ones.
   */
  Rate[] rates(Theta theta, double time, Rate @Nullable [] earlier) {
    Rate[] rates = earlier == null ? new Rate[reactions.length] : earlier;
    for (int r = 0; r < rates.length; r++) {
      rates[r] = earlier == null || reactions[r].timed ? new Rate(r, theta, time) : rates[r];
    }
    return rates;
  }
}
