package org.exacta.estimators;

import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.distribution.Normal;
import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.ArrayMath;
import org.exacta.estimators.internal.LogConcaveLikelihoods;
import org.exacta.estimators.internal.LogisticLattice;
import org.exacta.internal.ParticleSink;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of {@code adapted}: normal latents under a log-concave likelihood.
 *
 * <pre>
 * weight = p(y | x) p(x) / q(x),   x on a logistic lattice q around the conditional mode
 * </pre>
 *
 * <p>The numerator has one mode and falls at least as fast as a normal density, and q falls only
 * exponentially. So the weights are bounded, and no draws from the latent's own law are needed.
 */
final class NormalLatticeWeights {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final ArrayMath math = new ArrayMath();
  private final LogConcaveLikelihoods likelihoods;
  private final NewtonModes search;
  private final LogisticLattice lattice;
  private final int particles;
  private final double[] means;
  private final double[] scales;
  private final double[] logWidths;
  private final double[] latents;
  private final double[] logRatios;

  NormalLatticeWeights(LogConcaveLikelihoods likelihoods, Blocks blocks) {
    this.likelihoods = likelihoods;
    search = new NewtonModes(likelihoods, blocks);
    particles = blocks.particleCount();
    lattice = new LogisticLattice(particles, POSITIVE_INFINITY);
    means = blocks.perUnit();
    scales = blocks.perUnit();
    logWidths = blocks.perUnit();
    latents = blocks.perParticle();
    logRatios = blocks.perParticle();
  }

  /** Writes a block's log weights and returns true, unless one of its laws is not normal. */
  boolean tryDraw(
      int firstUnit,
      int unitCount,
      ScalarLaw[] laws,
      Randomness random,
      double[] logWeights,
      @Nullable ParticleSink sink) {
    for (int u = 0; u < unitCount; u++) {
      if (!(laws[u] instanceof Normal normal)) {
        return false;
      }
      means[u] = normal.mean();
      scales[u] = normal.standardDeviation();
    }
    search.find(firstUnit, unitCount, means, scales);
    math.log(search.widths, logWidths, unitCount);
    lattice.draw(unitCount, particles, random, latents, logRatios);
    place(unitCount);
    likelihoods.evaluate(firstUnit, unitCount, particles, latents, logWeights);
    add(logRatios, logWeights, unitCount * particles);
    UnitWeights.show(firstUnit, unitCount, particles, latents, logWeights, sink);
    return true;
  }

  private void place(int unitCount) {
    for (int u = 0; u < unitCount; u++) {
      double mode = search.modes[u];
      double width = search.widths[u];
      double mean = means[u];
      double scale = scales[u];
      double logConstant = logWidths[u] - LOG_ROOT_TWO_PI;
      for (int j = u * particles; j < (u + 1) * particles; j++) {
        double standard = mode + width * latents[j];
        logRatios[j] += logConstant - 0.5 * standard * standard;
        latents[j] = mean + scale * standard;
      }
    }
  }

  private static void add(double[] terms, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }
}
