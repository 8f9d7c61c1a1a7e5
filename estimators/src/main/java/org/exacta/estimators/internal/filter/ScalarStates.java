package org.exacta.estimators.internal.filter;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.exacta.distribution.ScalarLaw;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;
import org.exacta.statespace.ScalarWeight;
import org.exacta.statespace.internal.StateSpace;

/** Particles that are one number each. */
final class ScalarStates extends ParticleStates<ScalarMove, ScalarDensity, ScalarWeight> {
  private final Function<Theta, ScalarLaw> initial;

  /** A move takes the length of its arrays for the count, so each count has a pair of its own. */
  private final Map<Integer, double[][]> pairs = new HashMap<>();

  private double[] states = new double[0];
  private double[] before = states;

  ScalarStates(StateSpace.Scalar space) {
    super(space.dynamics());
    initial = space.initial();
  }

  /** Returns the states themselves, which the next step overwrites. */
  double[] states() {
    return states;
  }

  @Override
  void start(Theta theta, int count, Randomness random) {
    resize(count);
    initial.apply(theta).sample(random, states, 0, states.length);
  }

  @Override
  void move(ScalarMove move, Randomness random, double[] logWeights) {
    swap();
    move.next(before, states, random);
  }

  @Override
  void guide(ScalarMove move, ScalarWeight weight, Randomness random, double[] logWeights) {
    move(move, random, logWeights);
    for (int i = 0; i < states.length; i++) {
      logWeights[i] += weight.logWeight(before[i], states[i]);
    }
  }

  @Override
  void weigh(ScalarDensity density, double observation, double[] logWeights) {
    density.addLogDensities(observation, states, logWeights);
  }

  @Override
  void select(int[] ancestors) {
    double[] parents = states;
    swap();
    resize(ancestors.length);
    for (int i = 0; i < states.length; i++) {
      states[i] = parents[ancestors[i]];
    }
  }

  @Override
  double[] coordinates() {
    return states.clone();
  }

  private void swap() {
    double[] spare = before;
    before = states;
    states = spare;
  }

  private void resize(int count) {
    if (states.length != count) {
      double[][] pair = pairs.computeIfAbsent(count, length -> new double[2][length]);
      states = pair[0];
      before = pair[1];
    }
  }
}
