package org.exacta.estimators.internal.recycling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.diagnostics.ExactLaw;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.family.Families;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Enumerates every outcome of a pool with two bands, in which the rare band has as many particles
 * as the common one.
 */
class BandedPoolTest {
  private static final double[] Y = {1, 1.5};

  /**
   * Within band b the value is b or b + 1, evenly. The bands of its own draws have probabilities
   * 0.9 and 0.1.
   */
  private record Steps(double rare) implements Banded {
    @Override
    public double[] probabilities() {
      return new double[] {1 - rare, rare};
    }

    @Override
    public ScalarLaw within(int band) {
      return random -> band + random.nextInt(2);
    }

    @Override
    public double sample(Randomness random) {
      return within(random.choose(new double[] {0.9, 0.1}, 2)).sample(random);
    }
  }

  private static double mean(double rare, int particles) {
    return mean(
        rare, particles, (estimator, theta) -> random -> estimator.logEstimate(theta, random));
  }

  private static double mean(
      double rare,
      int particles,
      BiFunction<LikelihoodEstimator, Theta, ToDoubleFunction<Randomness>> logQuantity) {
    Prior.Builder prior = Prior.builder();
    prior.add("unused", Distributions.normal(0, 1));
    Model model =
        LatentModel.perRow(Y.length)
            .latent(theta -> new Steps(rare))
            .observe(Families.within(Y, 0.6))
            .withPrior(prior.build());
    LikelihoodEstimator estimator =
        ((ParticleEstimator) new TailsProvider().create(model)).withParticleCount(particles);
    Theta theta = model.prior().constrain(new double[1]);
    return Math.exp(ExactLaw.of(logQuantity.apply(estimator, theta)).logMean());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5, 7})
  void itIsUnbiasedWithTooFewParticlesForBandsAndWithEnough(int particles) {
    assertEquals(0.5 * 0.55, mean(0.1, particles), 1e-12);
  }

  @Test
  void wrongProbabilitiesAreCaught() {
    assertNotEquals(0.5 * 0.55, mean(0.2, 4), 0.01);
  }

  /**
   * The second latent is 1 with probability 0.5, and 2 with probability 0.05. Unweighted bands
   * would give far more twos.
   */
  @Test
  void weightedByTheEstimateTheLatentsFollowTheirPosterior() {
    double exact = (0.5 + 2 * 0.05) / 0.55;
    assertEquals(exact, secondLatentMean(0.1), 1e-12);
    assertNotEquals(exact, secondLatentMean(0.2), 0.01);
  }

  private static double secondLatentMean(double rare) {
    double weighted =
        mean(
            rare,
            4,
            (estimator, theta) ->
                random -> {
                  Bookmark particles = random.bookmark();
                  double log = estimator.logEstimate(theta, random);
                  return log == Double.NEGATIVE_INFINITY
                      ? log
                      : log
                          + Math.log(
                              ((LatentEstimator) estimator)
                                  .drawLatents(theta, particles, random)
                                  .value(1));
                });
    return weighted / mean(rare, 4);
  }
}
