package org.exacta.experiments;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.exacta.diagnostics.Replicates;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A count of alarms may pass its binomial quantile once in a million. */
@Tag("long")
class ErrorRatesTest {
  private static final int SEEDS = 200;

  private static int most(double rate) {
    return BinomialDistribution.of(SEEDS, rate)
        .inverseSurvivalProbability(Tolerance.FALSE_ALARM_RATE / 8);
  }

  /** The twin is the bias of 5%, whose alarms are far past the limit for false ones. */
  @Test
  void theTestsHoldTheirLevelsAndHaveTheirPower() {
    long[] counts =
        ErrorRates.counts(ErrorRates.LAWS.get("Log-normal"), SEEDS, Replicates.DEFAULT_COUNT);
    for (int test = 0; test < 3; test++) {
      assertTrue(
          counts[test] <= most(0.001) && counts[3 + test] <= most(0.05), Arrays.toString(counts));
    }
    assertTrue(
        SEEDS - counts[7] <= most(0.05) && SEEDS - counts[8] <= most(0.05),
        Arrays.toString(counts));
  }
}
