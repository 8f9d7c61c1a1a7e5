package org.exacta.estimators;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.distribution.Distribution;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.estimators.internal.ArrayMath;
import org.exacta.model.UnitLikelihoods;
import org.exacta.random.Randomness;

/**
 * The general path of {@code adapted} for scalar latents: any law, any likelihood.
 *
 * <p>A window W around the conditional mode splits the integral in two. A lattice q covers the
 * inside, and draws from the latent's own law cover the rest.
 *
 * <pre>
 * weight = p(y | x) p(x) / q(x)  +  p(y | x') [x' outside W],   x ~ q on W,  x' ~ p
 * </pre>
 *
 * <p>The first term is bounded wherever the integrand is, because q is bounded below on W. The
 * second is a {@code product-form} weight or zero. So heavy tails and further modes cannot make the
 * variance infinite. With no density or no peak, W is empty and this is {@code product-form}.
 */
final class WindowedLatticeWeights {
  /** Half the window's length, in conditional standard deviations. */
  static final double REACH = 8;

  private final UnitLikelihoods likelihoods;
  private final StencilMode search;
  private final LogisticLattice lattice;
  private final int particles;
  private final double[] points;
  private final double[] logInverseDensities;
  private final double[] latents;
  private final double[] logLikelihoods;

  WindowedLatticeWeights(UnitLikelihoods likelihoods, Blocks blocks) {
    this.likelihoods = likelihoods;
    search = new StencilMode(likelihoods);
    particles = blocks.particleCount();
    lattice = new LogisticLattice(particles, REACH);
    points = blocks.perParticle();
    logInverseDensities = blocks.perParticle();
    latents = new double[particles];
    logLikelihoods = new double[particles];
  }

  void draw(
      int firstUnit, int unitCount, ScalarLaw[] laws, Randomness random, double[] logWeights) {
    lattice.draw(unitCount, particles, random, points, logInverseDensities);
    for (int u = 0; u < unitCount; u++) {
      int unit = firstUnit + u;
      if (laws[u] instanceof Distribution law && search.find(unit, law)) {
        weighInside(unit, law, u * particles, logWeights);
        addOutside(unit, law, random, u * particles, logWeights);
      } else {
        laws[u].sample(random, latents, 0, particles);
        likelihoods.evaluate(unit, 1, particles, latents, logLikelihoods);
        System.arraycopy(logLikelihoods, 0, logWeights, u * particles, particles);
      }
    }
  }

  private void weighInside(int unit, Distribution law, int offset, double[] logWeights) {
    Support support = law.support();
    double logWidth = Math.log(search.width);
    for (int j = 0; j < particles; j++) {
      double z = search.mode + search.width * points[offset + j];
      latents[j] = support.constrain(z);
      double logDensity =
          support.contains(latents[j]) ? law.logDensity(latents[j]) : NEGATIVE_INFINITY;
      logWeights[offset + j] =
          logDensity + support.logJacobian(z) + logWidth + logInverseDensities[offset + j];
      if (logDensity == NEGATIVE_INFINITY) {
        // The weight is zero anyway, and the likelihood need not be defined out here.
        latents[j] = support.constrain(search.mode);
      }
    }
    likelihoods.evaluate(unit, 1, particles, latents, logLikelihoods);
    for (int j = 0; j < particles; j++) {
      logWeights[offset + j] += logLikelihoods[j];
    }
  }

  private void addOutside(
      int unit, Distribution law, Randomness random, int offset, double[] logWeights) {
    Support support = law.support();
    double oneEnd = support.constrain(search.mode - REACH * search.width);
    double otherEnd = support.constrain(search.mode + REACH * search.width);
    double lower = Math.min(oneEnd, otherEnd);
    double upper = Math.max(oneEnd, otherEnd);
    law.sample(random, latents, 0, particles);
    int outside = 0;
    for (int j = 0; j < particles; j++) {
      if (!(latents[j] > lower && latents[j] < upper)) {
        latents[outside++] = latents[j];
      }
    }
    if (outside > 0) {
      likelihoods.evaluate(unit, 1, outside, latents, logLikelihoods);
      for (int j = 0; j < outside; j++) {
        logWeights[offset + j] = ArrayMath.logAddExp(logWeights[offset + j], logLikelihoods[j]);
      }
    }
  }
}
