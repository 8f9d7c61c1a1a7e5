package org.exacta.estimators.internal.units;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.exacta.distribution.Law;
import org.exacta.estimators.internal.modes.LearnedModes;
import org.exacta.estimators.internal.modes.NormalFit;
import org.exacta.estimators.internal.modes.VectorIntegrand;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/**
 * The weights of {@code adapted} for a vector latent: {@link AdaptedScalarWeights} in several
 * dimensions. A region is a box along the axes of the normal approximation at a conditional mode,
 * and a {@link RankOneLattice} covers it.
 */
final class AdaptedVectorWeights extends ObjectWeights<double[]> {
  /** Half the side of a box, in conditional standard deviations. */
  private static final double REACH = 6;

  private final Map<Integer, RankOneLattice> latticesByDimension = new HashMap<>();

  private final LearnedModes learned;
  private LearnedModes.Place place = LearnedModes.Place.UNKNOWN;

  AdaptedVectorWeights(
      IndependentUnits.General<double[]> units, LearnedModes learned, int particles) {
    super(units, particles);
    this.learned = learned;
  }

  @Override
  public void setParameters(Theta theta) {
    super.setParameters(theta);
    place = learned.at(theta);
  }

  @Override
  void drawUnit(
      int unit,
      Law<double[]> law,
      ToDoubleFunction<double[]> logLikelihood,
      Randomness random,
      Terms<double[]> terms) {
    VectorIntegrand integrand = VectorIntegrand.of(law, logLikelihood);
    if (integrand == null) {
      super.drawUnit(unit, law, logLikelihood, random, terms);
      return;
    }
    List<NormalFit> regions = integrand.modes(unit, place);
    for (int i = 0; i < regions.size(); i++) {
      NormalFit region = regions.get(i);
      double logVolume = region.logVolume();
      RankOneLattice lattice =
          latticesByDimension.computeIfAbsent(region.dimension(), this::lattice);
      lattice.shift(random);
      for (int j = 0; j < particles; j++) {
        double[] z = region.point(lattice.point(j));
        if (!cover(regions, i, z)) {
          terms.add(
              j,
              integrand.logValue(z) + logVolume + lattice.logInverseDensity(j),
              () -> integrand.latent(z));
        }
      }
    }
    int draws = regions.isEmpty() ? particles : learned.defensiveDraws(particles);
    double logShare = draws == particles ? 0 : Math.log((double) particles / draws);
    for (int j = 0; j < draws; j++) {
      double[] value = integrand.law().sample(random);
      if (!cover(regions, regions.size(), integrand.unconstrain(value))) {
        double[] latent = integrand.toLatent().apply(value);
        terms.add(j, logLikelihood.applyAsDouble(latent) + logShare, () -> latent);
      }
    }
  }

  private RankOneLattice lattice(int dimension) {
    return new RankOneLattice(dimension, particles, REACH);
  }

  /** Tells whether a point lies in one of the first so many regions. */
  private static boolean cover(List<NormalFit> regions, int count, double[] z) {
    for (int i = 0; i < count; i++) {
      if (regions.get(i).distance(z) < REACH) {
        return true;
      }
    }
    return false;
  }
}
