package org.exacta.reaction;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.exacta.distribution.Distributions;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.VectorMove;

/**
 * A network's move into one row, by Euler-multinomial steps across all particles at once. The
 * number that leave a compartment in a step is binomial, with a hazard that is the sum of its
 * reactions', and they are shared among those in proportion. A reaction that takes nobody has a
 * Poisson count.
 */
record EulerSteps(Kinetics kinetics, Exits exits, Theta theta, Step row, double longest)
    implements VectorMove {
  /** The reactions that take from each compartment, and then those that take from none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Exits(int[][] byCompartment, int[] births) {
    static Exits of(Kinetics kinetics) {
      int[] sources = new int[kinetics.reactions.length];
      for (int r = 0; r < sources.length; r++) {
        Equation equation = kinetics.reactions[r].equation;
        int[] taken = equation.sources();
        if (taken.length > 1 || (taken.length == 1 && equation.changes()[taken[0]] < -1)) {
          throw new InputException(
              Message.of(
                  "The reaction %s takes more than one individual on balance, which an Euler-multinomial step cannot do; use byGillespie.",
                  Names.quote(equation.text())));
        }
        sources[r] = taken.length == 0 ? -1 : taken[0];
      }
      IntFunction<int[]> from =
          source -> IntStream.range(0, sources.length).filter(r -> sources[r] == source).toArray();
      return new Exits(
          IntStream.range(0, kinetics.compartments).mapToObj(from).toArray(int[][]::new),
          from.apply(-1));
    }
  }

  @Override
  public void advance(double[] state, Randomness random) {
    advance(new double[][] {state}, 1, random);
  }

  @Override
  public BitSet advance(double[][] states, int count, Randomness random) {
    int steps = Kinetics.steps(row, longest);
    double length = row.elapsed() / steps;
    double[][] columns = kinetics.toColumns(states, count);
    // Each reaction's rates turn into its events in place.
    double[][] events = new double[kinetics.reactions.length][count];
    Departures departures = new Departures(count);
    BitSet overflowed = new BitSet(0);
    Kinetics.Rate[] rates = null;
    for (int step = 0; step < steps; step++) {
      double time = row.time() - (steps - step) * length;
      rates = kinetics.rates(theta, time, rates);
      for (int r = 0; r < rates.length; r++) {
        rates[r].fill(columns, count, events[r]);
        addNoise(kinetics.reactions[r], time, length, events[r], random);
      }
      for (int source = 0; source < kinetics.compartments; source++) {
        if (exits.byCompartment[source].length > 0) {
          departures.draw(columns[source], length, events, exits.byCompartment[source], random);
        }
      }
      for (int r : exits.births) {
        drawBirths(events[r], length, overflowed, random);
      }
      for (int r = 0; r < events.length; r++) {
        for (int k = 0; k < kinetics.places[r].length; k++) {
          Columnwise.addMultiple(
              columns[kinetics.places[r][k]], kinetics.amounts[r][k], events[r], count);
        }
      }
    }
    for (int i = 0; i < count; i++) {
      Kinetics.toState(columns, i, states[i]);
    }
    return overflowed;
  }

  private void addNoise(
      Reaction reaction, double time, double length, double[] rates, Randomness random) {
    double intensity = reaction.noise == null ? 0 : reaction.noise.applyAsDouble(theta);
    if (!(intensity >= 0 && intensity < POSITIVE_INFINITY)) {
      throw reaction.badRate("noise", intensity, time);
    }
    double shape = length / (intensity * intensity);
    if (shape < 1e30) {
      ContinuousSampler gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1 / shape);
      for (int i = 0; i < rates.length; i++) {
        rates[i] *= gamma.sample();
      }
    }
  }

  /** A particle is given up if its births pass the whole numbers that a double can count. */
  private static void drawBirths(
      double[] rates, double length, BitSet overflowed, Randomness random) {
    for (int i = 0; i < rates.length; i++) {
      double mean = rates[i] * length;
      overflowed.set(i, overflowed.get(i) || !(mean < 0x1p52));
      rates[i] = mean < 0x1p52 ? Distributions.poisson(mean).sample(random) : 0;
    }
  }
}
