package org.exacta.estimators.internal.filter;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.internal.Dynamics;
import org.exacta.statespace.internal.StateSpace;

/**
 * The particles' states, whose moves are of type M, densities of type D and guides' weights W.
 * There are as many as the weights that a method is given.
 */
abstract class ParticleStates<M, D, W> {
  /** How many particles the last move gave up. They have no weight. */
  int dropped;

  private final Dynamics<M, D, W> dynamics;

  ParticleStates(Dynamics<M, D, W> dynamics) {
    this.dynamics = dynamics;
  }

  static ParticleStates<?, ?, ?> of(StateSpace space) {
    if (space instanceof StateSpace.Scalar scalar) {
      return new ScalarStates(scalar);
    }
    return space instanceof StateSpace.Vector vector
        ? new VectorStates(vector)
        : new ObjectStates<>((StateSpace.General<?>) space);
  }

  /** Moves the particles into a row, adds its log weights, and tells whether it had any. */
  final boolean advance(
      Theta theta, Step step, boolean first, Randomness random, double[] logWeights) {
    dropped = 0;
    if (first) {
      start(theta, logWeights.length, random);
    } else if (dynamics.guidedAt(step.row())) {
      Dynamics.Guide<M, W> guide = dynamics.guide().orElseThrow();
      guide(guide.move().apply(theta, step), guide.weight().apply(theta, step), random, logWeights);
      return true;
    }
    if (step.elapsed() > 0) {
      move(dynamics.transition().apply(theta, step), random, logWeights);
    }
    boolean weighed = dropped > 0;
    for (int i = 0; i < dynamics.series().size(); i++) {
      Dynamics.Series<D> series = dynamics.series().get(i);
      double observation = series.values().applyAsDouble(step.row());
      if (!Double.isNaN(observation)) {
        weigh(series.density().apply(theta, step), observation, logWeights);
        weighed = true;
      }
    }
    return weighed;
  }

  abstract void start(Theta theta, int count, Randomness random);

  abstract void move(M move, Randomness random, double[] logWeights);

  abstract void guide(M move, W weight, Randomness random, double[] logWeights);

  abstract void weigh(D density, double observation, double[] logWeights);

  /** Makes a particle for each ancestor, as a copy of it. */
  abstract void select(int[] ancestors);

  /** Returns a copy of all the coordinates, one particle after another. */
  abstract double[] coordinates();
}
