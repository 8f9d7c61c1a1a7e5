package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Objects;
import org.exacta.distribution.ScalarLaw;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The forward algorithm of a hidden Markov model (Rabiner 1989). It keeps one weight for each value
 * that the state can have, and takes each move's probabilities from {@link MoveOutcomes}. Where
 * those are exact, so is the likelihood. Where they are unbiased, so is it, since each of its terms
 * takes one from each row.
 *
 * <p>Should the values grow too many, they are resampled, which keeps it unbiased. It costs O(TK²)
 * for T rows and K values.
 */
final class ForwardPass extends SeriesPass {
  /** So many values are always kept, or as many as there are particles if that is more. */
  private static final int LEAST_KEPT = 64;

  private @Nullable BackwardPass smoother;
  private final StateSpace.Scalar space;
  private final MoveOutcomes outcomes;
  private final int mostKept;
  private WeightedValues states = new WeightedValues();
  private WeightedValues before = new WeightedValues();
  private double[] logDensities = new double[0];

  ForwardPass(StateSpace.Scalar space, int particles) {
    super(space);
    this.space = space;
    outcomes = new MoveOutcomes(particles);
    mostKept = Math.max(LEAST_KEPT, particles);
  }

  @Override
  double run(Theta theta, Randomness random, int from, int to, boolean keepsPaths) {
    smoother = keepsPaths ? new BackwardPass() : null;
    double sum = 0;
    for (int place = from; place < to; place++) {
      Step step = steps.get(place);
      random.enterBlock(place);
      try {
        move(theta, step, place == from, random);
        logFactors[place] = weigh(theta, step);
      } catch (RuntimeException e) {
        throw Faults.in("row", step.row(), e);
      }
      if (!(logFactors[place] < POSITIVE_INFINITY)) {
        throw badWeight(logFactors[place], step.row(), step.row());
      }
      sum += logFactors[place];
      if (sum == NEGATIVE_INFINITY) {
        break;
      }
      if (states.size > mostKept) {
        states.resample(mostKept, random);
      }
      if (smoother != null) {
        smoother.endRow(states);
      }
    }
    return sum;
  }

  @Override
  public LatentDraw draw(double logEstimate, Randomness choice) {
    return Objects.requireNonNull(smoother).draw(logEstimate, choice);
  }

  /** Tells whether the first rows, with no data, reach few values by few calls of simple moves. */
  boolean staysSmall(Theta theta, int rows, int mostStates, int mostCalls) {
    Randomness random = Randomness.seeded(0);
    for (int place = 0; place < rows; place++) {
      outcomes.calls = 0;
      move(theta, steps.get(place), place == 0, random);
      if (states.size > mostStates || outcomes.calls > mostCalls || outcomes.metMoreChance) {
        return false;
      }
    }
    return true;
  }

  private void move(Theta theta, Step step, boolean first, Randomness random) {
    if (first) {
      ScalarLaw initial = space.initial().apply(theta);
      WeightedValues start = outcomes.of((unused, stream) -> initial.sample(stream), 0, random);
      states.size = 0;
      for (int j = 0; j < start.size; j++) {
        states.add(start.values[j], start.weights[j], 0);
      }
    }
    if (step.elapsed() == 0) {
      return;
    }
    WeightedValues spare = before;
    before = states;
    states = spare;
    states.size = 0;
    ScalarMove move = space.dynamics().transition().apply(theta, step);
    for (int from = 0; from < before.size; from++) {
      if (before.weights[from] > 0) {
        WeightedValues next = outcomes.of(move, before.values[from], random);
        for (int j = 0; j < next.size; j++) {
          double flow = before.weights[from] * next.weights[j];
          int to = states.add(next.values[j], flow, before.logScales[from]);
          if (smoother != null) {
            smoother.addFlow(from, to, Math.log(flow) + before.logScales[from]);
          }
        }
      }
    }
  }

  /**
   * Multiplies the weights by the row's densities, scales them to add up to 1, and returns the log
   * of that scale.
   */
  private double weigh(Theta theta, Step step) {
    double[] weights = states.weights;
    logDensities = logDensities.length < states.size ? new double[weights.length] : logDensities;
    Arrays.fill(logDensities, 0, states.size, 0);
    for (Dynamics.Series<ScalarDensity> series : space.dynamics().series()) {
      double observation = series.values().applyAsDouble(step.row());
      if (!Double.isNaN(observation)) {
        ScalarDensity density = series.density().apply(theta, step);
        for (int i = 0; i < states.size; i++) {
          logDensities[i] +=
              weights[i] > 0
                  ? density.logDensity(observation, states.values[i])
                  : NEGATIVE_INFINITY;
        }
      }
    }
    return states.reweigh(logDensities);
  }
}
