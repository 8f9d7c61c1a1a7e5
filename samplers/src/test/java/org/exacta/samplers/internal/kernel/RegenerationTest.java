package org.exacta.samplers.internal.kernel;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.LocalTarget;
import org.exacta.sampling.internal.Stay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regeneration where the proposal is the posterior, so that a weight is the estimate's noise. */
class RegenerationTest {
  private static final int STEPS = 100_000;

  private static final Proposal PRIOR =
      new Proposal() {
        @Override
        public double[] draw(double[] from, Randomness random) {
          return new double[] {random.nextGaussian()};
        }

        @Override
        public double logCorrection(double[] from, double[] to) {
          return logDensity(from) - logDensity(to);
        }

        @Override
        public double logDensity(double[] to) {
          return normal(0, 1).logDensity(to[0]);
        }
      };

  /** The estimate's mean is 1. */
  private static Target target(double variance, double zeros) {
    Prior.Builder prior = Prior.builder();
    prior.add("x", normal(0, 1));
    return new Target(
        prior.build(),
        (theta, random) ->
            random.nextDouble() < zeros
                ? Double.NEGATIVE_INFINITY
                : Math.sqrt(variance) * random.nextGaussian() - variance / 2 - Math.log1p(-zeros));
  }

  @Test
  void eachProposalIsKeptForItsWeightToWithinAStep() {
    Target target = target(1.5, 0.2);
    Regeneration moves = new Regeneration(new LocalTarget(target), PRIOR, Math.log(0.5), false);
    Randomness random = Randomness.seeded(1);
    List<ChainState> proposals = new ArrayList<>();
    List<Double> visits = new ArrayList<>();
    ChainState state = Stay.given(target(0, 0).evaluate(new double[1], random), 0.5);
    for (int i = 0; i < 2000; i++) {
      state = moves.step(state, random, proposals::add).state();
      visits.add(state.position()[0]);
    }
    double weights = 0;
    long steps = 0;
    for (ChainState proposal : proposals.subList(0, proposals.size() - 1)) {
      weights += 2 * Math.exp(proposal.logEstimate());
      steps += visits.stream().filter(x -> x == proposal.position()[0]).count();
      assertEquals(weights, (double) steps, 0.5 + 1e-9);
    }
    assertTrue(steps > 1900);
  }

  /**
   * Each proposal is kept or not independently, given a uniform offset, so Hoeffding's bound gives
   * a false-alarm rate of one in a million.
   */
  @ParameterizedTest
  @CsvSource({"1.0, 0.0", "0.5, 0.3"})
  void proposalsAreKeptAsOftenAsPredicted(double variance, double zeros) {
    Target target = target(variance, zeros);
    Randomness random = Randomness.seeded(2);
    double rate = 0;
    for (int i = 0; i < STEPS; i++) {
      rate += Math.min(1, Math.exp(target.evaluate(new double[1], random).logEstimate())) / STEPS;
    }
    double tolerance = Math.sqrt(Math.log(4e6) / (2 * STEPS));
    assertEquals(rate, Regeneration.predictedAcceptance(new Noise(variance, zeros)), tolerance);
    assertNotEquals(rate, RandomWalk.acceptanceAt(0, new Noise(variance, zeros)), tolerance);
  }
}
