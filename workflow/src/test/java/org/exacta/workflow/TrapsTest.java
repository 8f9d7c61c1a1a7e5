package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.internal.text.Message;
import org.exacta.sampling.Draws;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No run may be converged and wrong. docs/sampling.md describes the traps. */
class TrapsTest {
  private static final int SEEDS = 30;
  private static final double[] LEVELS = {0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99};

  /** True errors pass this in all traps, seeds and levels together but once in a million. */
  private static final double LIMIT =
      NormalDistribution.of(0, 1)
          .inverseSurvivalProbability(1e-6 / (2.0 * Trap.values().length * SEEDS * LEVELS.length));

  /** Returns the worst error of the share below a quantile, in the run's own standard errors. */
  private static double worstError(Trap trap, Fit fit) {
    Draws draws = fit.draws();
    List<double[][]> variables = draws.names().stream().map(draws::chains).toList();
    double[][] levels = new double[draws.chainCount()][draws.drawsPerChain()];
    for (int c = 0; c < levels.length; c++) {
      int chain = c;
      Arrays.setAll(
          levels[c],
          i -> trap.level(variables.stream().mapToDouble(each -> each[chain][i]).toArray()));
    }
    double bulk = VariableSummary.of("level", levels).essBulk();
    double worst = 0;
    for (double p : LEVELS) {
      double[][] below =
          Stream.of(levels)
              .map(chain -> Arrays.stream(chain).map(u -> u <= p ? 1 : 0).toArray())
              .toArray(double[][]::new);
      VariableSummary share = VariableSummary.of("below", below);
      // On the arcsine scale a tail that is nearly empty counts as the large error that it is.
      double gap = 2 * (Math.asin(Math.sqrt(share.mean())) - Math.asin(Math.sqrt(p)));
      worst =
          Math.max(
              worst, Math.abs(gap) * Math.sqrt(share.essMean() < bulk ? share.essMean() : bulk));
    }
    return worst;
  }

  private static void assertHonest(Trap trap, int seeds) {
    int converged = 0;
    int retuned = 0;
    double worst = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Fit fit = Exacta.fit(trap.model()).seed(seed).run();
      converged += fit.converged() ? 1 : 0;
      retuned += fit.retunings() > 0 ? 1 : 0;
      worst = Math.max(worst, fit.converged() ? worstError(trap, fit) : 0);
    }
    String result =
        Message.of(
            "%s: %d of %d converged, %d tuned again, worst error %.1f",
            trap, converged, seeds, retuned, worst);
    System.out.println(result);
    assertTrue(worst < LIMIT && (!trap.mustConverge || converged >= 0.9 * seeds), result);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(Trap.class)
  void noneIsConvergedAndWrongOverManySeeds(Trap trap) {
    // A funnel uses every retuning, which makes each of its runs ten times as long.
    assertHonest(trap, trap == Trap.FUNNEL ? 4 : SEEDS);
  }

  @ParameterizedTest
  @EnumSource(names = {"NOISY_PEAK", "UNTAMED_PEAK", "NOISY_FLANK", "OVERFLOW"})
  void norOnAFew(Trap trap) {
    assertHonest(trap, 2);
  }

  /** The twin's chains agree with each other, on a posterior that ends at the cliff. */
  @Test
  void aRunThatFellIntoATrapIsSeenToBeWrong() {
    Fit fit = Exacta.fit(Trap.CLIFF.model()).particles(4).seed(1).run();
    assertTrue(fit.summary().meets(1000) && worstError(Trap.CLIFF, fit) > LIMIT);
    assertEquals(false, fit.converged());
  }

  /**
   * On these seeds a climb slides from one peak to the other, or no climb stays on the noisy one.
   */
  @ParameterizedTest
  @ValueSource(ints = {22, 44, 54, 63, 71, 114})
  void aPeakIsNotLostWhenAClimbSlidesOffIt(int seed) {
    Fit fit = Exacta.fit(Trap.ROUGH_PEAK.model()).seed(seed).run();
    assertTrue(worstError(Trap.ROUGH_PEAK, fit) < LIMIT, fit.toString());
  }
}
