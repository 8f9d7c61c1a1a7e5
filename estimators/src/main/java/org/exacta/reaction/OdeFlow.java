package org.exacta.reaction;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.NumberIsTooSmallException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.VectorMove;
import org.jspecify.annotations.Nullable;

/**
 * A network's move into one row, as differential equations solved by Dormand and Prince's method. A
 * state on which the solver runs out of steps, as a stiff or an exploding one does, is given up.
 */
record OdeFlow(Kinetics kinetics, Theta theta, Step row) implements VectorMove {
  private static final double RELATIVE_ERROR = 1e-7;
  private static final double ABSOLUTE_ERROR = 1e-10;
  private static final int MOST_EVALUATIONS = 20_000;

  @Override
  public void advance(double[] state, Randomness random) {
    if (!solve(state)) {
      throw new InputException(
          Message.of(
              "The differential equations need over %,d evaluations between two rows; they are stiff, or they explode.",
              MOST_EVALUATIONS));
    }
  }

  @Override
  public BitSet advance(double[][] states, int count, Randomness random) {
    BitSet givenUp = new BitSet(0);
    double[] before = new double[0];
    for (int i = 0; i < count; i++) {
      // Copies of one ancestor are neighbours, and one solution serves them all.
      if (Arrays.equals(states[i], before)) {
        System.arraycopy(states[i - 1], 0, states[i], 0, before.length);
        givenUp.set(i, givenUp.get(i - 1));
      } else {
        before = states[i].clone();
        givenUp.set(i, !solve(states[i]));
      }
    }
    return givenUp;
  }

  private boolean solve(double[] state) {
    double[] values = state.clone();
    Arrays.fill(values, kinetics.compartments, values.length, 0);
    DormandPrince54Integrator solver =
        new DormandPrince54Integrator(
            1e-12 * row.elapsed(), row.elapsed(), ABSOLUTE_ERROR, RELATIVE_ERROR);
    solver.setMaxEvaluations(MOST_EVALUATIONS);
    try {
      solver.integrate(new Flows(), 0, values, row.elapsed(), values);
    } catch (MathIllegalStateException | NumberIsTooSmallException e) {
      return false;
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return false;
    }
    // The solver's error may leave an empty compartment just below 0.
    Arrays.setAll(state, place -> Math.max(0, values[place]));
    return true;
  }

  /** Its time runs from 0 at the row before. */
  private final class Flows implements FirstOrderDifferentialEquations {
    private final double[] clipped = new double[getDimension()];
    private Kinetics.Rate @Nullable [] rates;

    @Override
    public int getDimension() {
      return kinetics.names.size();
    }

    @Override
    public void computeDerivatives(double since, double[] state, double[] slopes) {
      rates = kinetics.rates(theta, row.time() - row.elapsed() + since, rates);
      Arrays.fill(slopes, 0);
      for (int place = 0; place < state.length; place++) {
        clipped[place] = Math.max(0, state[place]);
      }
      for (int r = 0; r < rates.length; r++) {
        double rate = rates[r].of(clipped);
        for (int k = 0; k < kinetics.places[r].length; k++) {
          slopes[kinetics.places[r][k]] += kinetics.amounts[r][k] * rate;
        }
      }
    }
  }
}
