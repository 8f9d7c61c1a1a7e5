package org.exacta.estimators;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.exacta.distribution.Law;
import org.exacta.distribution.VectorDistribution;
import org.exacta.estimators.internal.ArrayMath;
import org.exacta.internal.Frame;
import org.exacta.internal.PeakSearch;
import org.exacta.model.IndependentUnits;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * {@code adapted} for vector latents: {@link WindowedLatticeWeights} in several dimensions. The
 * window is a box along the axes of the normal approximation at the conditional mode, and the
 * points are a rank-1 lattice with an independent uniform shift on each axis.
 */
final class AdaptedVectorWeights extends GeneralWeights<double[]> {
  private static final double REACH = 6;

  private final Map<Integer, Lattice> lattices = new HashMap<>();

  AdaptedVectorWeights(IndependentUnits.General<double[]> units, Blocks blocks) {
    super(units, blocks);
  }

  @Override
  void drawUnit(
      Law<double[]> law,
      ToDoubleFunction<double[]> logLikelihood,
      Randomness random,
      double[] logWeights) {
    Arrays.fill(logWeights, NEGATIVE_INFINITY);
    Frame window =
        law instanceof VectorDistribution distribution
            ? weighInside(distribution, logLikelihood, random, logWeights)
            : null;
    for (int j = 0; j < logWeights.length; j++) {
      double[] latent = law.sample(random);
      if (window == null || !inside(window.coordinates(latent))) {
        logWeights[j] = ArrayMath.logAddExp(logWeights[j], logLikelihood.applyAsDouble(latent));
      }
    }
  }

  /** Writes the lattice's weights and returns its window, or returns null if there is no peak. */
  private @Nullable Frame weighInside(
      VectorDistribution law,
      ToDoubleFunction<double[]> logLikelihood,
      Randomness random,
      double[] logWeights) {
    ToDoubleFunction<double[]> logIntegrand =
        latent -> {
          double logDensity = law.logDensity(latent);
          return logDensity == NEGATIVE_INFINITY
              ? logDensity
              : logDensity + logLikelihood.applyAsDouble(latent);
        };
    PeakSearch.Peak peak =
        PeakSearch.climb(logIntegrand, Frame.diagonal(law.searchCentre(), law.searchScales()));
    if (!Double.isFinite(peak.logMass())) {
      return null;
    }
    Frame window = peak.frame();
    int dimension = window.dimension();
    Lattice lattice =
        lattices.computeIfAbsent(dimension, unused -> new Lattice(dimension, logWeights.length));
    lattice.draw(random);
    for (int j = 0; j < logWeights.length; j++) {
      double[] z = Arrays.copyOfRange(lattice.points, j * dimension, (j + 1) * dimension);
      logWeights[j] = logIntegrand.applyAsDouble(window.point(z)) + window.logVolume();
      for (int axis = 0; axis < dimension; axis++) {
        logWeights[j] += lattice.logInverseDensities[j * dimension + axis];
      }
    }
    return window;
  }

  private static boolean inside(double[] z) {
    for (double coordinate : z) {
      if (!(Math.abs(coordinate) < REACH)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Point j is frac(j g / N + shift). Any generator g is unbiased; a well-spread one is quieter.
   */
  private static final class Lattice {
    final double[] points;
    final double[] logInverseDensities;
    private final int count;
    private final int[] generator;
    private final LogisticLattice logistic;

    Lattice(int dimension, int count) {
      this.count = count;
      points = new double[dimension * count];
      logInverseDensities = new double[dimension * count];
      logistic = new LogisticLattice(Math.pow(count, 1.0 / dimension), REACH);
      generator = new int[dimension];
      generator[0] = 1;
      for (int axis = 1, prime = 2; axis < dimension; axis++, prime = Primes.nextPrime(prime + 1)) {
        generator[axis] = (int) (count * (Math.sqrt(prime) % 1));
        while (ArithmeticUtils.gcd(generator[axis], count) != 1) {
          generator[axis]++;
        }
      }
    }

    void draw(Randomness random) {
      for (int axis = 0; axis < generator.length; axis++) {
        double shift = random.nextOpenUniform();
        for (int j = 0; j < count; j++) {
          double uniform = (double) ((long) j * generator[axis] % count) / count + shift;
          points[j * generator.length + axis] = uniform < 1 ? uniform : uniform - 1;
        }
      }
      logistic.transform(points, logInverseDensities);
    }
  }
}
