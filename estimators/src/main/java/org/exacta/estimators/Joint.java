package org.exacta.estimators;

import java.util.Arrays;
import org.exacta.estimators.internal.ArrayMath;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * Multiplies each particle's weights over the units, then averages: the estimator of classic GIMH.
 *
 * <pre>
 * estimate = (1/N) sum_j prod_u w_uj
 * </pre>
 *
 * <p>The cost is O(KN) for K units, but the relative variance grows exponentially with K. See
 * Kuntz, Crucinio and Johansen, "Product-form estimators", equation (31). An instance serves one
 * thread.
 */
final class Joint implements LikelihoodEstimator {
  private final ArrayMath math = new ArrayMath();
  private final Blocks blocks;
  private final UnitWeights weights;
  private final double[] logWeights;
  private final double[] logProducts;
  private final double[] logSum = new double[1];

  Joint(Blocks blocks, UnitWeights weights) {
    this.blocks = blocks;
    this.weights = weights;
    logWeights = blocks.perParticle();
    logProducts = new double[blocks.particleCount()];
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    weights.setParameters(theta);
    int particles = blocks.particleCount();
    Arrays.fill(logProducts, 0);
    for (int first = 0; first < blocks.unitCount(); first += blocks.units()) {
      int count = blocks.unitsFrom(first);
      weights.draw(first, count, random, logWeights);
      for (int u = 0; u < count; u++) {
        for (int j = 0; j < particles; j++) {
          logProducts[j] += logWeights[u * particles + j];
        }
      }
    }
    math.logSumExp(logProducts, 1, particles, logSum);
    return logSum[0] - Math.log(particles);
  }
}
