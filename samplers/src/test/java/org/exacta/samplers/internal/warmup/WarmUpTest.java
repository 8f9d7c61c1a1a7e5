package org.exacta.samplers.internal.warmup;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Correlation;
import org.exacta.sampling.Moves;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.TunedKernel;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarmUpTest {
  private record Options(int chains, Moves moves, OptionalInt iterations)
      implements WarmupOptions {}

  private static TunedKernel warmUp(int dimension, LikelihoodEstimator estimator, Moves moves) {
    return warmUp(dimension, estimator, new Options(4, moves, OptionalInt.empty()));
  }

  private static TunedKernel warmUp(
      int dimension, LikelihoodEstimator estimator, WarmupOptions options) {
    Prior.Builder prior = Prior.builder();
    prior.addVector("x", dimension, normal(0, 100));
    try (Workers workers = new Workers(2)) {
      return WarmUp.tune(
          new Target(prior.build(), estimator),
          options,
          Correlation.AUTO,
          StreamKey.of(1),
          workers);
    }
  }

  private static double standardNormal(Theta theta) {
    return -0.5 * Arrays.stream(theta.toArray()).map(x -> x * x).sum();
  }

  /**
   * A standard normal likelihood, estimated with log-normal noise of a given variance for each
   * count.
   */
  private static ParticleEstimator noisy(IntToDoubleFunction variance) {
    return ParticleEstimator.of(
        8,
        count ->
            (theta, random) ->
                standardNormal(theta)
                    + Math.sqrt(variance.applyAsDouble(count)) * random.nextGaussian()
                    - variance.applyAsDouble(count) / 2);
  }

  @Test
  void learnsACovarianceThatIsFarAwayCorrelatedAndBadlyScaled() {
    ExactLikelihood likelihood =
        theta -> {
          double[] x = theta.toArray();
          return normal(50, 1).logDensity(x[0]) + normal(1e-5 * x[0], 1e-6).logDensity(x[1]);
        };
    TunedKernel tuned = warmUp(2, likelihood, Moves.AUTO);
    List<?> covariance = (List<?>) tuned.report().tuning().get("covariance");
    assertEquals(0, Math.log(((double[]) covariance.get(0))[0]), Math.log(1.5));
    assertEquals(0, Math.log(((double[]) covariance.get(1))[0] / 1e-5), Math.log(1.5));
    assertEquals(0.9, tuned.report().tuning().get("independence_share"));
    assertEquals(Noise.NONE, tuned.report().noise().orElseThrow());
    assertEquals(OptionalInt.empty(), tuned.report().particleCount());
  }

  /** The cost curve is flat near its minimum: a factor 2 in the count costs about a fifth. */
  @ParameterizedTest
  @CsvSource({"2, RANDOM_WALK, 1.2", "30, RANDOM_WALK, 1.6", "2, AUTO, 0.92"})
  void aimsAtTheNoiseThatTheoryAdvises(int dimension, Moves moves, double deviation) {
    int count =
        warmUp(dimension, noisy(n -> 2000.0 / n), moves).report().particleCount().orElseThrow();
    assertEquals(Math.log(2000 / (deviation * deviation)), Math.log(count), Math.log(2));
  }

  @Test
  void takesFarLessNoiseWhenItFallsFast() {
    assertTrue(
        warmUp(2, noisy(n -> Math.pow(20.0 / n, 8)), Moves.RANDOM_WALK)
                .report()
                .noise()
                .orElseThrow()
                .logStandardDeviation()
            < 0.6);
  }

  @Test
  void raisesTheCountWhenMostEstimatesAreZero() {
    ParticleEstimator rare =
        ParticleEstimator.of(
            1,
            count ->
                (theta, random) -> {
                  double chance = -Math.expm1(-count / 500.0);
                  return random.nextDouble() < chance
                      ? standardNormal(theta) - Math.log(chance)
                      : NEGATIVE_INFINITY;
                });
    assertTrue(warmUp(1, rare, Moves.AUTO).report().noise().orElseThrow().zeroShare() < 0.7);
  }

  @Test
  void keepsChainsInBothOfTwoDistantPeaks() {
    ExactLikelihood mirrored = theta -> normal(30, 1).logDensity(Math.abs(theta.toArray()[0]));
    // Independence moves cross between the peaks, so where those chains start is a matter of
    // chance.
    TunedKernel crossing = warmUp(1, mirrored, Moves.AUTO);
    Randomness random = Randomness.seeded(1);
    for (ChainState start : crossing.starts()) {
      assertTrue(
          Stream.iterate(start, state -> crossing.kernel().step(state, random).state())
              .limit(200)
              .anyMatch(state -> state.position()[0] * start.position()[0] < 0));
    }
    TunedKernel walking =
        warmUp(1, mirrored, new Options(1, Moves.RANDOM_WALK, OptionalInt.empty()));
    assertTrue(walking.report().warnings().get(0).contains("2 separate peaks"));
  }

  @Test
  void findsANarrowPeakAmongManyLowerOnes() {
    ExactLikelihood comb =
        theta -> {
          double x = theta.toArray()[0];
          return 20 * Math.cos(4 * x)
              + 60 * Math.exp(-Math.pow(x - 3 * Math.PI, 2))
              - 10 * Math.abs(x) / (3 * Math.PI);
        };
    warmUp(1, comb, Moves.AUTO)
        .starts()
        .forEach(state -> assertEquals(3 * Math.PI, state.position()[0], 0.5));
  }

  @Test
  void climbsFromTheGuessEvenWhereItIsLowerThanTheCentre() {
    ExactLikelihood hidden =
        theta ->
            Math.max(
                normal(0, 1).logDensity(theta.toArray()[0]),
                50 + normal(200, 1).logDensity(theta.toArray()[0]));
    WarmupOptions guessing =
        new WarmupOptions() {
          @Override
          public int chains() {
            return 2;
          }

          @Override
          public Map<String, Double> guess() {
            return Map.of("x.1", 220.0);
          }
        };
    warmUp(1, hidden, guessing)
        .starts()
        .forEach(state -> assertEquals(200, state.position()[0], 10));
  }

  @Test
  void aFaultStopsTheRunWithinTheChainsReachButNotFarBeyondIt() {
    Function<Double, ExactLikelihood> brokenBeyond =
        edge ->
            theta ->
                theta.toArray()[0] > edge
                    ? Double.NaN
                    : normal(0, 0.1).logDensity(theta.toArray()[0]);
    assertThrows(ModelException.class, () -> warmUp(1, brokenBeyond.apply(0.2), Moves.AUTO));
    assertEquals(List.of(), warmUp(1, brokenBeyond.apply(10.0), Moves.AUTO).report().warnings());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 79, 80, 1001})
  void takesExactlyTheIterationsAskedFor(int iterations) {
    assertEquals(
        iterations,
        warmUp(2, noisy(n -> 1.0 / n), new Options(2, Moves.AUTO, OptionalInt.of(iterations)))
            .report()
            .iterations());
  }

  @Test
  void saysWhyItCannotGoOn() {
    assertTrue(
        assertThrows(
                SamplingException.class,
                () -> warmUp(1, (theta, random) -> NEGATIVE_INFINITY, Moves.AUTO))
            .getMessage()
            .contains("init()"));
    assertTrue(
        assertThrows(SamplingException.class, () -> warmUp(1, noisy(n -> 900), Moves.AUTO))
            .getMessage()
            .contains("too noisy"));
    for (double fault : new double[] {Double.NaN, POSITIVE_INFINITY}) {
      assertTrue(
          assertThrows(ModelException.class, () -> warmUp(1, (theta, random) -> fault, Moves.AUTO))
              .getMessage()
              .contains(fault + " at x.1=0.0"));
    }
  }
}
