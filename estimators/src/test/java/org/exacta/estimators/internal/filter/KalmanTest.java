package org.exacta.estimators.internal.filter;

import static java.lang.Double.NaN;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.StateFamilies;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** An autoregression with a covariate, seen by two noisy instruments, against a Kalman filter. */
class KalmanTest {
  private static final double SLOPE = 0.7;
  private static final double STEP = 0.6;
  private static final double[] INPUT = {0, 0.5, -0.5, 0, 1, 0};
  private static final double[] NOISES = {1, 2};
  private static final double[][] WHOLE = {
    {0.3, 1.2, -0.4, 0.1, 1.9, 0.8}, {-1, 2, 0.5, -1.5, 1, 3}
  };

  /** One instrument is missing in rows 2 and 5, and both in rows 1, 3 and 6. */
  private static final double[][] GAPS = {
    {NaN, 1.2, NaN, 0.1, NaN, NaN}, {NaN, NaN, NaN, -1.5, 1, NaN}
  };

  private static double logLikelihood(double[][] y) {
    double mean = 0;
    double variance = 1;
    double sum = 0;
    for (int t = 0; t < INPUT.length; t++) {
      if (t > 0) {
        mean = INPUT[t] + SLOPE * mean;
        variance = SLOPE * SLOPE * variance + STEP * STEP;
      }
      for (int k = 0; k < y.length; k++) {
        if (!Double.isNaN(y[k][t])) {
          double total = variance + NOISES[k] * NOISES[k];
          sum += normal(mean, Math.sqrt(total)).logDensity(y[k][t]);
          mean += variance / total * (y[k][t] - mean);
          variance *= 1 - variance / total;
        }
      }
    }
    return sum;
  }

  private static Fixture filter(double[][] y, double threshold, int particles) {
    return Fixture.of(
        new FilterProvider(),
        particles,
        StateSpaceModel.perRow(INPUT.length)
            .scalarState(theta -> normal(0, 1))
            .transition(
                (theta, step) -> StateFamilies.linearGaussian(INPUT[step.row()], SLOPE, STEP))
            .observe(y[0], (theta, step) -> StateFamilies.gaussianAround(NOISES[0]))
            .observe(y[1], (theta, step) -> (value, x) -> normal(x, NOISES[1]).logDensity(value))
            .resampleBelow(threshold)
            .withPrior(Fixture.prior()));
  }

  static Stream<Arguments> settings() {
    return Stream.of(0.0, 0.25, 0.5, 0.75, 0.95, 1.0)
        .flatMap(
            threshold ->
                Stream.of(1, 2, 5)
                    .flatMap(
                        count ->
                            Stream.of(true, false)
                                .map(gaps -> Arguments.of(threshold, count, gaps))));
  }

  /** The twin's likelihood is 10% higher. */
  private static void assertUnbiased(Fixture filter, double[][] y) {
    double[] estimates = filter.estimates(100_000);
    double exact = Math.exp(logLikelihood(y));
    assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 1.1 * exact) > Tolerance.standardErrors(1));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void isUnbiasedWithFewParticles(double threshold, int particles, boolean gaps) {
    double[][] y = gaps ? GAPS : WHOLE;
    assertUnbiased(filter(y, threshold, particles), y);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void soIsTheSortedFilterOnAFixedSchedule(boolean piloted, boolean gaps) {
    double[][] y = gaps ? GAPS : WHOLE;
    Fixture plain = filter(y, 0.5, 3);
    assertUnbiased(
        new Fixture(
            ((CorrelatedEstimator) plain.estimator())
                .smoothed(Optional.of(plain.theta()).filter(unused -> piloted)),
            plain.theta()),
        y);
  }

  /**
   * A common slip: between resamplings, it averages each row's weights and forgets the earlier
   * ones.
   */
  @Test
  void aFilterThatDropsItsCarriedWeightsIsCaught() {
    LikelihoodEstimator twin =
        (theta, random) -> {
          double[] x = {random.nextGaussian(), random.nextGaussian()};
          double sum = 0;
          for (int row = 0; row < INPUT.length; row++) {
            int t = row;
            if (t > 0) {
              Arrays.setAll(x, i -> INPUT[t] + SLOPE * x[i] + STEP * random.nextGaussian());
            }
            sum +=
                Math.log(
                    Arrays.stream(x)
                        .map(
                            state ->
                                Math.exp(
                                    normal(state, NOISES[0]).logDensity(WHOLE[0][t])
                                        + normal(state, NOISES[1]).logDensity(WHOLE[1][t])))
                        .average()
                        .orElseThrow());
          }
          return sum;
        };
    double[] estimates = new Fixture(twin, filter(WHOLE, 0, 2).theta()).estimates(100_000);
    assertTrue(
        Tolerance.miss(estimates, Math.exp(logLikelihood(WHOLE))) > Tolerance.standardErrors(1));
  }
}
