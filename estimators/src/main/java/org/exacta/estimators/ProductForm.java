package org.exacta.estimators;

import org.exacta.estimators.internal.ArrayMath;
import org.exacta.internal.LatentPicker;
import org.exacta.internal.ParticleSink;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Averages each unit's weights, then multiplies the averages.
 *
 * <pre>
 * estimate = prod_u (1/N) sum_j w_uj
 * </pre>
 *
 * <p>This averages over all N^K ways to pick one particle from each of K units, at cost O(KN). It
 * is unbiased because the units' weights are independent. See Kuntz, Crucinio and Johansen,
 * "Product-form estimators", equation (32), and Lee, Tiberi and Zanella, "Unbiased approximations
 * of products of expectations", equation (2). An instance serves one thread.
 */
final class ProductForm implements LatentEstimator {
  private final ArrayMath math = new ArrayMath();
  private final Blocks blocks;
  private final UnitWeights weights;
  private final double[] logWeights;
  private final double[] logSums;

  ProductForm(Blocks blocks, UnitWeights weights) {
    this.blocks = blocks;
    this.weights = weights;
    logWeights = blocks.perParticle();
    logSums = blocks.perUnit();
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return logEstimate(theta, random, null, null);
  }

  double[] logTerms(Theta theta, Randomness random) {
    double[] terms = new double[blocks.unitCount()];
    logEstimate(theta, random, null, terms);
    return terms;
  }

  /** The estimate is a product of sums, so each unit picks among its own terms. */
  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    LatentPicker picker = new LatentPicker(blocks.unitCount(), choice);
    return picker.draw(logEstimate(theta, particles.open(), picker, null));
  }

  private double logEstimate(
      Theta theta, Randomness random, @Nullable ParticleSink sink, double @Nullable [] terms) {
    weights.setParameters(theta);
    double logCount = Math.log(blocks.particleCount());
    double sum = 0;
    for (int first = 0; first < blocks.unitCount(); first += blocks.units()) {
      int count = blocks.unitsFrom(first);
      weights.draw(first, count, random, logWeights, sink);
      math.logSumExp(logWeights, count, blocks.particleCount(), logSums);
      for (int u = 0; u < count; u++) {
        sum += logSums[u] - logCount;
        if (terms != null) {
          terms[first + u] = logSums[u] - logCount;
        }
      }
    }
    return sum;
  }
}
