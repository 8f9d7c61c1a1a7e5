package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Normal;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.estimators.internal.array.LogisticLattice;
import org.exacta.estimators.internal.modes.LearnedModes;
import org.exacta.estimators.internal.modes.ModeRegions;
import org.exacta.internal.math.Logs;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The weights of {@code adapted} for a scalar latent with any law and any likelihood.
 *
 * <p>The integral is split between {@link ModeRegions} and the rest of the line. A logistic lattice
 * q covers each region, less any narrower one within it, and draws from the latent's own law cover
 * the rest. With one region R,
 *
 * <pre>
 * weight = p(y | x) p(x) / q(x)  +  p(y | x') [x' outside R],   x ~ q on R,  x' ~ p
 * </pre>
 *
 * <p>The first term is bounded wherever the integrand is, because q is bounded below on R. The
 * second is a {@code product-form} weight or zero. So the variance is finite whenever that of
 * {@code product-form} is, however heavy the tails. A mode that the search misses is left to the
 * second term, and is met as rarely as {@code product-form} meets it. A unit costs one search,
 * unless its mode is among the {@link LearnedModes}, and at most N likelihoods for each region and
 * for the rest.
 */
final class AdaptedScalarWeights extends ScalarWeights {
  private final LearnedModes learned;
  private LearnedModes.Place place = LearnedModes.Place.UNKNOWN;
  private final ModeRegions regions;
  private final LogisticLattice lattice;
  private final double[] points;
  private final double[] logInverseDensities;

  // For each of the latents collected: its term, and the index of the weight that takes it.
  private final double[] logTerms;
  private final double[] logLikelihoods;
  private final int[] indices;

  AdaptedScalarWeights(IndependentUnits.Scalar units, LearnedModes learned, int particles) {
    super(units, particles);
    this.learned = learned;
    regions = new ModeRegions(likelihoods);
    lattice = new LogisticLattice(particles, ModeRegions.REACH);
    points = new double[logWeights.length];
    logInverseDensities = new double[logWeights.length];
    logTerms = new double[particles];
    logLikelihoods = new double[particles];
    indices = new int[particles];
  }

  @Override
  public void setParameters(Theta theta) {
    super.setParameters(theta);
    place = learned.at(theta);
  }

  @Override
  void draw(int first, int count, Randomness random, @Nullable ParticleSink sink) {
    // A whole tile's lattices are quicker to draw together, but a correlated stream forbids that.
    boolean together = !random.hasBlocks();
    if (together) {
      lattice.draw(count, particles, random, points, logInverseDensities);
    }
    Arrays.fill(logWeights, 0, count * particles, NEGATIVE_INFINITY);
    for (int u = 0; u < count; u++) {
      int unit = first + u;
      int from = u * particles;
      if (!together) {
        random.enterBlock(unit);
        lattice.draw(1, particles, random, points, logInverseDensities);
      }
      int regionCount = 0;
      ScalarLaw own = law(unit);
      if (own instanceof Distribution law) {
        for (ModeRegions.Region region : regions.find(unit, law, place)) {
          weigh(unit, from, collectInside(law, region, regionCount++, together ? from : 0), sink);
        }
      }
      weigh(unit, from, collectOutside(own, regionCount, random), sink);
    }
  }

  /** Collects and counts the lattice points that have density and lie in no earlier region. */
  private int collectInside(Distribution law, ModeRegions.Region region, int earlier, int from) {
    if (law instanceof Normal normal && earlier == 0) {
      return collectNormal(normal, region, from);
    }
    Support support = law.support();
    double logWidth = Math.log(region.width());
    int count = 0;
    for (int j = from; j < from + particles; j++) {
      double z = region.mode() + region.width() * points[j];
      double latent = support.constrain(z);
      boolean counts = support.contains(latent) && !regions.cover(latent, earlier);
      double logDensity = counts ? law.logDensity(latent) : NEGATIVE_INFINITY;
      if (logDensity != NEGATIVE_INFINITY) {
        latents[count] = latent;
        logTerms[count] = logDensity + support.logJacobian(z) + logWidth + logInverseDensities[j];
        indices[count++] = j - from;
      }
    }
    return count;
  }

  /** The same for the usual case, with one logarithm for all the points. */
  private int collectNormal(Normal law, ModeRegions.Region region, int from) {
    double ratio = region.width() / law.standardDeviation();
    double offset = (region.mode() - law.mean()) / law.standardDeviation();
    double logConstant = Math.log(ratio) - Logs.ROOT_TWO_PI;
    for (int j = 0; j < particles; j++) {
      double z = offset + ratio * points[from + j];
      latents[j] = region.mode() + region.width() * points[from + j];
      logTerms[j] = logConstant - 0.5 * z * z + logInverseDensities[from + j];
      indices[j] = j;
    }
    return particles;
  }

  /** Collects and counts the draws from the law that lie in no region. */
  private int collectOutside(ScalarLaw law, int regionCount, Randomness random) {
    int draws = regionCount == 0 ? particles : learned.defensiveDraws(particles);
    double logShare = draws == particles ? 0 : Math.log((double) particles / draws);
    law.sample(random, latents, 0, draws);
    int count = 0;
    for (int j = 0; j < draws; j++) {
      if (!regions.cover(latents[j], regionCount)) {
        latents[count] = latents[j];
        logTerms[count] = logShare;
        indices[count++] = j;
      }
    }
    return count;
  }

  /** Multiplies the terms collected by their likelihoods, and adds them to the unit's weights. */
  private void weigh(int unit, int from, int count, @Nullable ParticleSink sink) {
    if (count > 0) {
      likelihoods.evaluate(unit, 1, count, latents, logLikelihoods);
    }
    for (int i = 0; i < count; i++) {
      logTerms[i] += logLikelihoods[i];
      addTerm(from + indices[i], logTerms[i]);
    }
    if (sink != null) {
      sink.offer(unit, logTerms, 0, count, i -> latents[i]);
    }
  }
}
