package org.exacta.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.Distributions;
import org.exacta.family.Families;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.plugin.Plugin;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.workflow.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two identical units whose potential is 1 or 0 with equal chance, so the likelihood is 1/4. */
class ComparisonsTest {
  private static final double ROUNDING = 1e-12;

  private final Model model = model();
  private final IndependentUnits.Scalar units = (IndependentUnits.Scalar) model.shape();

  private static Model model() {
    Prior.Builder prior = Prior.builder();
    prior.add("unused", Distributions.normal(0, 1));
    return LatentModel.perRow(2)
        .latent(theta -> Distributions.bernoulli(0.5))
        .observe(Families.exactly(new double[] {1, 1}))
        .withPrior(prior.build());
  }

  private double moment(LikelihoodEstimator estimator, int power) {
    Theta theta = model.prior().constrain(new double[1]);
    return Outcome.expectation(
        random -> Math.pow(4 * Math.exp(estimator.logEstimate(theta, random)), power));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void usingEveryParticleForEveryUnitIsBiasedByOneOverN(int particles) {
    assertEquals(1 + 1.0 / particles, moment(Comparisons.biased(units, particles), 1), ROUNDING);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void averagedPermutationsAreUnbiasedAndLieBetweenSimpleAndPermanent(int permutations) {
    LikelihoodEstimator averaged = Comparisons.averagedPermutations(units, 4, permutations);
    double simple = 1.5 * 1.5;
    // With k ones among four particles, the permanent over the likelihood is k (k - 1) / 3.
    double permanent = (6 * 4 + 4 * 36 + 144) / 9.0 / 16;
    assertEquals(1, moment(averaged, 1), ROUNDING);
    assertEquals(permanent + (simple - permanent) / permutations, moment(averaged, 2), ROUNDING);
  }

  @Test
  void neitherIsOfferedToSamplers() {
    assertEquals(
        List.of(),
        Plugins.installed().estimators().stream()
            .map(Plugin::name)
            .filter(name -> name.matches(".*(bias|permutation).*"))
            .toList());
  }
}
