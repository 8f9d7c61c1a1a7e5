package org.exacta.estimators.internal.units;

import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/** Unit sums that are made by storing every weight of a tile. */
abstract class UnitWeights implements UnitSums {
  /** A tile holds about this many weights, which take 8 kB. */
  private static final int TILE_WEIGHTS = 1024;

  final ArrayMath math = new ArrayMath();
  final int particles;

  /** Weight j of the tile's unit u has its log at {@code u * particles + j}. */
  final double[] logWeights;

  UnitWeights(IndependentUnits units, int particles) {
    this.particles = particles;
    int tileUnits = Math.min(units.groups().unitCount(), Math.max(1, TILE_WEIGHTS / particles));
    logWeights = new double[tileUnits * particles];
  }

  /** Returns the weights that are likelihoods at independent draws from each latent's own law. */
  static UnitWeights fromLaws(IndependentUnits units, int particles) {
    return units instanceof IndependentUnits.Scalar scalar
        ? new ScalarWeights(scalar, particles)
        : new ObjectWeights<>((IndependentUnits.General<?>) units, particles);
  }

  /** Fills {@link #logWeights} for {@code count} units, from the first given. */
  abstract void draw(int first, int count, Randomness random, @Nullable ParticleSink sink);

  @Override
  public final int tileUnits() {
    return logWeights.length / particles;
  }

  @Override
  public final void sum(
      int first, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink) {
    draw(first, count, random, sink);
    math.logSumExp(logWeights, count, particles, logSums);
  }

  /** Adds a term to the weight at an index. */
  final void addTerm(int index, double logTerm) {
    double before = logWeights[index];
    logWeights[index] =
        before == Double.NEGATIVE_INFINITY ? logTerm : Functions.logSumExp(before, logTerm);
  }
}
