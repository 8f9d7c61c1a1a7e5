package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.MoveWeight;
import org.exacta.statespace.StateDensity;
import org.exacta.statespace.VectorMove;
import org.exacta.statespace.internal.StateSpace;

/** Particles that are vectors, each in an array of its own that every step reuses. */
final class VectorStates
    extends ParticleStates<VectorMove, StateDensity<double[]>, MoveWeight<double[]>> {
  private final Function<Theta, VectorMove> initial;
  private final int width;
  private double[][] states = new double[0][];
  private double[][] spare = new double[0][];
  private int count;

  VectorStates(StateSpace.Vector space) {
    super(space.dynamics());
    initial = space.initial();
    width = space.names().size();
  }

  @Override
  void start(Theta theta, int particles, Randomness random) {
    count = particles;
    states = states.length < count ? new double[count][width] : states;
    for (int i = 0; i < count; i++) {
      Arrays.fill(states[i], 0);
    }
    initial.apply(theta).advance(states, count, random);
  }

  @Override
  void move(VectorMove move, Randomness random, double[] logWeights) {
    BitSet givenUp = move.advance(states, count, random);
    dropped = givenUp.cardinality();
    for (int i = givenUp.nextSetBit(0); i >= 0; i = givenUp.nextSetBit(i + 1)) {
      logWeights[i] = NEGATIVE_INFINITY;
    }
  }

  @Override
  void guide(VectorMove move, MoveWeight<double[]> weight, Randomness random, double[] logWeights) {
    double[] from = new double[width];
    for (int i = 0; i < count; i++) {
      System.arraycopy(states[i], 0, from, 0, width);
      move.advance(states[i], random);
      logWeights[i] += weight.logWeight(from, states[i]);
    }
  }

  @Override
  void weigh(StateDensity<double[]> density, double observation, double[] logWeights) {
    for (int i = 0; i < count; i++) {
      logWeights[i] += density.logDensity(observation, states[i]);
    }
  }

  @Override
  void select(int[] ancestors) {
    count = ancestors.length;
    double[][] chosen = spare.length < count ? new double[count][width] : spare;
    for (int i = 0; i < count; i++) {
      double[] from = states[ancestors[i]];
      double[] to = chosen[i];
      // Most states are short, and a call to copy one costs several times as much as these lines.
      switch (width) {
        case 1 -> to[0] = from[0];
        case 2 -> {
          to[0] = from[0];
          to[1] = from[1];
        }
        default -> {
          for (int k = 0; k < from.length; k++) {
            to[k] = from[k];
          }
        }
      }
    }
    spare = states;
    states = chosen;
  }

  @Override
  double[] coordinates() {
    double[] all = new double[count * width];
    for (int i = 0; i < count; i++) {
      System.arraycopy(states[i], 0, all, i * width, width);
    }
    return all;
  }
}
