package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Acceptance;
import org.exacta.diagnostics.Effort;
import org.exacta.diagnostics.Stall;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StickingTest {
  /** A standard normal posterior, estimated with log-normal noise and a share of zeros. */
  private record Noisy(Parameter x, DoubleUnaryOperator variance, double zeros, int particleCount)
      implements ParticleEstimator {
    @Override
    public double logEstimate(Theta theta, Randomness random) {
      double v = variance.applyAsDouble(theta.get(x)) / particleCount;
      return random.nextDouble() < zeros
          ? NEGATIVE_INFINITY
          : Math.sqrt(v) * random.nextGaussian() - v / 2;
    }

    @Override
    public ParticleEstimator withParticleCount(int count) {
      return new Noisy(x, variance, zeros, count);
    }
  }

  private static FitBuilder fit(DoubleUnaryOperator variance, double zeros) {
    Prior.Builder prior = Prior.builder();
    Parameter x = prior.add("x", normal(0, 1));
    return Exacta.fit(Model.estimated(prior.build(), new Noisy(x, variance, zeros, 1)))
        .seed(1)
        .particles(1);
  }

  @Test
  void aHealthyRunCountsEveryStepAndEstimateAndHasNoWarning() {
    Fit fit = fit(x -> 0.5, 0.2).thin(2).draws(10_000).run();
    assertEquals(List.of(), fit.warnings());
    Effort effort = fit.effort().orElseThrow();
    double estimates = fit.acceptance().stream().mapToDouble(Acceptance::proposed).sum();
    assertEquals(80_000, estimates, 8000, "a step makes one proposal on average");
    assertEquals(
        estimates,
        (double) effort.estimateNanos().count(),
        80,
        "a few proposals are out of reach, and get no estimate");
    long accepted = fit.acceptance().stream().mapToLong(Acceptance::accepted).sum();
    assertTrue(
        Math.abs(accepted + 2 - effort.rejectionRuns().count()) <= 2,
        "each chain may end within a run");
    // Hoeffding, with a false-alarm rate of one in a million. Counting the stored estimates would
    // give 0.
    assertEquals(0.2, effort.zeroShare(), Math.sqrt(Math.log(2e6) / (2.0 * estimates)));
    fit.acceptance()
        .forEach(
            move -> assertTrue(move.predicted() > 0 && move.predicted() < 0.8, move::toString));
  }

  private static Matcher warning(Fit fit, String pattern) {
    Matcher warning =
        Pattern.compile(pattern + "; try particles\\((\\d+)\\)\\.")
            .matcher(fit.warnings().toString());
    assertTrue(warning.find(), fit.warnings()::toString);
    return warning;
  }

  @Test
  void aStuckChainGetsAPlaceAndARemedyThatWorks() {
    Fit stuck = fit(x -> 25, 0).draws(5000).run();
    Matcher warning = warning(stuck, "Chain (\\d) stuck for ([\\d,]+) steps near x = (\\S+)");
    Stall stall = Stall.longest(stuck.draws().chains("x"), 1).get(0);
    assertEquals(stall.chain() + 1, Integer.parseInt(warning.group(1)));
    assertEquals(stall.length(), Integer.parseInt(warning.group(2).replace(",", "")));
    assertEquals(
        stuck.draws().chains("x")[stall.chain()][stall.first()],
        Double.parseDouble(warning.group(3)),
        0.005);
    assertTrue(
        Math.abs(stall.length() - stuck.effort().orElseThrow().rejectionRuns().largest()) <= 1);
    assertEquals(
        List.of(),
        fit(x -> 25, 0).particles(Integer.parseInt(warning.group(4))).draws(5000).run().warnings());
  }

  /** The true mean is 0. Without its top sixth it is -0.29, and the chains agree on that. */
  @Test
  void noiseThatKeepsTheChainsOutOfARegionIsNoticed() {
    DoubleUnaryOperator noisyAboveOne = x -> x > 1 ? 64 : 0.1;
    Fit cut = fit(noisyAboveOne, 0).run();
    assertTrue(cut.summary().meets(1000) && cut.summary().get("x").mean() < -0.2);
    Matcher warning =
        warning(
            cut,
            "near x = (\\S+), so the chains go there too seldom and the posterior may be cut short");
    assertTrue(Double.parseDouble(warning.group(1)) > 1);

    Fit whole = fit(noisyAboveOne, 0).particles(Integer.parseInt(warning.group(2))).run();
    assertEquals(List.of(), whole.warnings());
    // 4.9 standard errors have a false-alarm rate of one in a million.
    assertEquals(0, whole.summary().get("x").mean(), 4.9 * whole.summary().get("x").mcseMean());
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 36, 400})
  void soItIsWhenThereIsNoParticleCountToRaise(double variance) {
    Prior.Builder prior = Prior.builder();
    Noisy noisy = new Noisy(prior.add("x", normal(0, 1)), x -> x > 1 ? variance : 0.1, 0, 1);
    Model model =
        Model.estimated(prior.build(), (theta, random) -> noisy.logEstimate(theta, random));
    for (int seed = 1; seed <= 3; seed++) {
      String warnings = Exacta.fit(model).seed(seed).draws(2000).run().warnings().toString();
      assertTrue(warnings.contains("cut short; make the likelihood estimate less noisy"), warnings);
    }
  }

  @Test
  void soIsANoisyBandInsideThePosterior() {
    String warnings =
        fit(x -> Math.abs(x + 1) < 0.3 ? 64 : 0.1, 0).draws(3000).run().warnings().toString();
    assertTrue(warnings.matches(".* near x = -(1\\.[0-2]|0\\.[7-9]).* cut short.*"), warnings);
  }

  /**
   * Above 1, the share of particles that hit, scaled to a mean of 1. With no chance it is a true
   * edge.
   */
  private record Rare(Parameter x, double chance, int particleCount) implements ParticleEstimator {
    @Override
    public double logEstimate(Theta theta, Randomness random) {
      if (theta.get(x) < 1) {
        return 0.3 * random.nextGaussian() - 0.045;
      }
      long hits =
          IntStream.range(0, particleCount).filter(i -> random.nextDouble() < chance).count();
      return hits == 0 ? NEGATIVE_INFINITY : Math.log(hits / (chance * particleCount));
    }

    @Override
    public ParticleEstimator withParticleCount(int count) {
      return new Rare(x, chance, count);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0})
  void soAreZerosUnlessTheLikelihoodIsZero(double chance) {
    Prior.Builder prior = Prior.builder();
    Rare rare = new Rare(prior.add("x", normal(0, 1)), chance, 1);
    String warnings =
        Exacta.fit(Model.estimated(prior.build(), rare))
            .seed(1)
            .particles(1)
            .run()
            .warnings()
            .toString();
    assertEquals(chance > 0, warnings.contains("Most estimates are zero near x = 1."), warnings);
  }

  /** The log of a squared normal has variance 4.9, nearly all of it on the left. */
  @Test
  void aLongLeftTailIsNoSuchNoise() {
    Prior.Builder prior = Prior.builder();
    prior.add("x", normal(0, 1));
    Model model =
        Model.estimated(
            prior.build(), (theta, random) -> Math.log(Math.pow(random.nextGaussian(), 2)));
    for (int seed = 1; seed <= 5; seed++) {
      assertEquals(List.of(), Exacta.fit(model).seed(seed).run().warnings());
    }
  }
}
