package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.betaBinomial;
import static org.exacta.distribution.Distributions.binomial;
import static org.exacta.distribution.Distributions.categorical;
import static org.exacta.distribution.Distributions.cauchy;
import static org.exacta.distribution.Distributions.negativeBinomial;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Distributions.truncated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.DiscreteDistribution;
import org.exacta.distribution.Functions;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.Families;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.LatentModel;
import org.exacta.model.Observations;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.random.Randomness;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SummedTest {
  private static final EstimatorProvider SUMMED = new SummedProvider();

  private static Fixture fixture(DiscreteDistribution law, DoubleUnaryOperator logLikelihood) {
    return Fixture.of(
        SUMMED,
        1,
        LatentModel.perRow(1)
            .latent(theta -> law)
            .observe((theta, row, k) -> logLikelihood.applyAsDouble(k)));
  }

  private static double logSum(
      DiscreteDistribution law, DoubleUnaryOperator logLikelihood, int from, int to) {
    return Functions.logSumExp(
        IntStream.rangeClosed(from, to)
            .filter(k -> law.logProbability(k) > NEGATIVE_INFINITY)
            .mapToDouble(k -> law.logProbability(k) + logLikelihood.applyAsDouble(k))
            .toArray());
  }

  @Test
  void aFiniteSupportIsSummedWithNoRandomNumbers() {
    DoubleUnaryOperator spiky = k -> k % 7 == 1 ? Math.sin(k) : -50;
    double[] weights = IntStream.range(0, 3000).mapToDouble(k -> k % 5).toArray();
    for (DiscreteDistribution law :
        List.of(
            bernoulli(0.3),
            binomial(200, 0.4),
            betaBinomial(30, 1, 2),
            truncated(poisson(5), 2, 90),
            categorical(weights))) {
      Randomness none =
          new Randomness() {
            @Override
            public long nextLong() {
              throw new AssertionError();
            }

            @Override
            public double nextGaussian() {
              throw new AssertionError();
            }
          };
      assertEquals(logSum(law, spiky, 0, 3000), fixture(law, spiky).logEstimate(none), 1e-12);
    }
  }

  /** A law of the user's own, with extra zeros and no word of its support or its centre. */
  private record ZeroInflated(double mean) implements DiscreteDistribution {
    @Override
    public double logProbability(double value) {
      return Math.log((value == 0 ? 0.4 : 0) + 0.6 * Math.exp(poisson(mean).logProbability(value)));
    }

    @Override
    public double sample(Randomness random) {
      return random.nextDouble() < 0.4 ? 0 : poisson(mean).sample(random);
    }
  }

  private static DoubleUnaryOperator counted(double share, int count) {
    return animals -> binomial(animals, share).logProbability(count);
  }

  static Stream<Arguments> hardSums() {
    return Stream.of(
        sum("a few animals", poisson(4), counted(0.5, 3)),
        sum("a count far above the law", poisson(0.01), counted(0.5, 300)),
        sum("hundreds of thousands", poisson(4e5), counted(0.6, 241_000)),
        sum(
            "hundreds of thousands, with a narrow mode far out",
            poisson(4e5),
            counted(0.999, 450_000)),
        sum("a wide law, cut by the data", negativeBinomial(3e4, 2), counted(0.3, 5000)),
        sum("a long finite support", binomial(500_000, 0.2), counted(0.1, 9000)),
        sum("a far mode that holds the mass", poisson(20), k -> 9 * cauchy(k, 0.1).logDensity(80)),
        sum("only even values", poisson(9), k -> k % 2 == 0 ? 0 : NEGATIVE_INFINITY),
        sum(
            "a count that was rounded, far out",
            poisson(1000),
            k -> Math.abs(k - 1200) < 5 ? 0 : NEGATIVE_INFINITY),
        sum("one value", poisson(9), k -> k == 23 ? 0 : NEGATIVE_INFINITY),
        sum("extra zeros", new ZeroInflated(80), counted(0.01, 0)),
        sum("extra zeros, which the data rule out", new ZeroInflated(80), counted(0.5, 45)));
  }

  private static Arguments sum(
      String name, DiscreteDistribution law, DoubleUnaryOperator logLikelihood) {
    return Arguments.of(name, law, logLikelihood);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardSums")
  void oneParticleIsNearlyExact(
      String name, DiscreteDistribution law, DoubleUnaryOperator logLikelihood) {
    double exact = logSum(law, logLikelihood, 0, law.searchScale() > 100 ? 500_000 : 2000);
    Fixture fixture = fixture(law, logLikelihood);
    for (int seed = 0; seed < 20; seed++) {
      assertEquals(exact, fixture.logEstimate(Randomness.seeded(seed)), 1e-4);
    }
  }

  /**
   * A categorical law that does not say so, whose draws can therefore be enumerated with the
   * stride's offset.
   */
  private record Unbounded(DiscreteDistribution law, double searchCentre, boolean draws)
      implements DiscreteDistribution {
    @Override
    public double logProbability(double value) {
      return law.logProbability(value);
    }

    @Override
    public double sample(Randomness random) {
      return draws ? law.sample(random) : searchCentre;
    }
  }

  @Test
  void theRestIsExactlyUnbiasedWhereTheWindowMissesAMode() {
    DiscreteDistribution law =
        categorical(IntStream.range(0, 300).mapToDouble(k -> 1 + k % 3).toArray());
    DoubleUnaryOperator twoModes = k -> Math.max(-Math.abs(k - 60) / 4, k == 257 ? 1 : -99);
    double exact = Math.exp(logSum(law, twoModes, 0, 300));
    Fixture fixture = fixture(new Unbounded(law, 50, true), twoModes);
    assertEquals(1, Outcome.expectation(fixture::estimate) / exact, 1e-12);
    assertEquals(
        1,
        fixture.weighted(draw -> draw.value(0))
            / Math.exp(logSum(law, k -> twoModes.applyAsDouble(k) + Math.log(k), 0, 300)),
        1e-12);
    // The twin's draws never leave the window, so it is truncated.
    assertTrue(
        Outcome.expectation(fixture(new Unbounded(law, 50, false), twoModes)::estimate) / exact
            < 0.9);
  }

  @Test
  void aModeBeyondAValleyIsFoundByTheCheckThatWarmUpMakes() {
    DoubleUnaryOperator doubled =
        k ->
            Functions.logSumExp(normal(k, 0.5).logDensity(270), normal(2 * k, 0.5).logDensity(270));
    double exact = logSum(poisson(200), doubled, 0, 1000);
    Fixture quick = fixture(poisson(200), doubled);
    assertTrue(quick.logEstimate(Randomness.seeded(1)) < exact - 0.1);
    LearningEstimator scanning =
        ((LearningEstimator) quick.estimator()).correctedAt(List.of(quick.theta())).orElseThrow();
    assertEquals(exact, scanning.logEstimate(quick.theta(), Randomness.seeded(1)), 1e-6);
    Fixture sound = fixture(poisson(200), counted(0.5, 90));
    assertEquals(
        Optional.empty(),
        ((LearningEstimator) sound.estimator()).correctedAt(List.of(sound.theta())));
  }

  @Test
  void anEdgeInALongWindowCostsNoiseAndNotBias() {
    DiscreteDistribution law = negativeBinomial(500, 1);
    double exact = Math.exp(logSum(law, counted(0.01, 0), 0, 20_000));
    double[] estimates = fixture(law, counted(0.01, 0)).estimates(10_000);
    assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 1.05 * exact) > Tolerance.standardErrors(1));
  }

  @Test
  void anIntervalOfCountsIsSummedExactly() {
    Observations seen = Families.between(new double[] {999, 2}, new double[] {1000, 6.5});
    Fixture fixture =
        Fixture.of(SUMMED, 1, LatentModel.perRow(2).latent(theta -> poisson(3)).observe(seen));
    assertEquals(
        poisson(3).logProbability(1000) + logSum(poisson(3), k -> 0, 3, 6),
        fixture.logEstimate(Randomness.seeded(1)),
        1e-10);
  }

  @Test
  void aFaultInTheSumIsReportedAndImpossibleDataGiveZero() {
    assertThrows(
        ModelException.class,
        () -> fixture(bernoulli(0.5), k -> k * Math.log(k)).logEstimate(Randomness.seeded(1)));
    assertThrows(
        ModelException.class,
        () -> fixture(poisson(3), k -> k == 2 ? Double.NaN : 0).logEstimate(Randomness.seeded(1)));
    assertEquals(
        NEGATIVE_INFINITY,
        fixture(poisson(3), k -> NEGATIVE_INFINITY).logEstimate(Randomness.seeded(1)));
  }

  @Test
  void aSimulatorIsLeftToOtherEstimators() {
    assertFalse(
        SUMMED.allows(
            Fixture.model(
                LatentModel.perRow(1)
                    .integerLatent(theta -> random -> random.nextInt(3))
                    .observeConstant((row, k) -> 0))));
  }
}
