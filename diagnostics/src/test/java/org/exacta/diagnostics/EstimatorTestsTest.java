package org.exacta.diagnostics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTestsTest {
  private static final Strictness STRICT = new Strictness(1e-6, 0.1);
  private static final double ZERO = Double.NEGATIVE_INFINITY;

  private static Replicates logNormal(double deviation, double logMean, long seed) {
    return Replicates.draw(
        random -> logMean + deviation * random.nextGaussian() - deviation * deviation / 2, seed);
  }

  /** Each value is equally likely. */
  private static ToDoubleFunction<Randomness> oneOf(double... values) {
    return random -> Math.log(values[random.nextInt(values.length)]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e4, 0, 1e4})
  void meansAreJudgedAtAnyScale(double log) {
    Replicates sound = logNormal(0.8, log, 1);
    assertEquals(Verdict.CONSISTENT, Unbiasedness.test(sound, log, STRICT).verdict());
    assertEquals(
        Verdict.CONSISTENT, Unbiasedness.test(sound, logNormal(0.3, log, 2), STRICT).verdict());
    for (double bias : new double[] {0.1, -0.1, 900, -900}) {
      for (Unbiasedness result :
          List.of(
              Unbiasedness.test(sound, log - bias, STRICT),
              Unbiasedness.test(sound, logNormal(0.3, log - bias, 2), STRICT))) {
        assertEquals(Verdict.VIOLATED, result.verdict());
        assertTrue(
            result.lower() <= Math.exp(bias) && Math.exp(bias) <= result.upper(),
            result.toString());
        assertFalse(result.lower() <= 1 && 1 <= result.upper(), result.toString());
      }
    }
  }

  @Test
  void heavyTailsAndFewReplicatesNeverPass() {
    Replicates light = logNormal(0.3, 0, 1);
    for (Replicates weak :
        List.of(
            logNormal(4, 0, 2),
            Replicates.draw(oneOf(1, 1), 1, 20),
            Replicates.of(0),
            Replicates.of(new double[50]),
            Replicates.draw(oneOf(0), 1))) {
      assertEquals(Verdict.INCONCLUSIVE, Unbiasedness.test(weak, 0, STRICT).verdict());
      assertEquals(Verdict.INCONCLUSIVE, Unbiasedness.test(light, weak, STRICT).verdict());
      assertEquals(Verdict.INCONCLUSIVE, ConvexOrder.test(light, weak, STRICT).verdict());
      assertEquals(Verdict.INCONCLUSIVE, ConvexOrder.test(weak, weak, STRICT).verdict());
    }
  }

  /**
   * One estimate in 101 would be 11, which makes the mean and the relative variance 1. Here none
   * was drawn.
   */
  @Test
  void aRareLargeValueThatWasNotDrawnRaisesNoAlarm() {
    assertEquals(
        Verdict.INCONCLUSIVE, Unbiasedness.test(Replicates.draw(oneOf(0.9), 1, 500), 0).verdict());
    assertEquals(
        Verdict.VIOLATED, Unbiasedness.test(Replicates.draw(oneOf(0.9), 1, 5000), 0).verdict());
  }

  @Test
  void tiesDoNotHideAHeavyTail() {
    Replicates mostlyConstant =
        Replicates.draw(
            random ->
                Math.log(
                    0.9
                        + (random.nextInt(100) == 0
                            ? 2 * Math.pow(random.nextOpenUniform(), -0.8)
                            : 0)),
            1);
    assertEquals(Double.POSITIVE_INFINITY, Unbiasedness.test(mostlyConstant, 0).upper());
  }

  @Test
  void aHeavyTailCannotExcuseAMeanThatIsTooHigh() {
    assertEquals(Verdict.VIOLATED, Unbiasedness.test(logNormal(2.5, 2, 1), 0, STRICT).verdict());
  }

  /** The first law has the smaller variance, 0.81 against 1, but reaches further. */
  @Test
  void curvesThatCrossAreFoundByBothVersions() {
    ToDoubleFunction<Randomness> spiky = oneOf(0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 3.7);
    ConvexOrder exact = ConvexOrder.exact(ExactLaw.of(spiky), ExactLaw.of(oneOf(0, 2)));
    ConvexOrder sampled =
        ConvexOrder.test(Replicates.draw(spiky, 1), Replicates.draw(oneOf(0, 2), 2), STRICT);
    assertEquals(0.17, exact.worst().lower(), 1e-12);
    assertTrue(sampled.worst().lower() < 0.17 && 0.17 < sampled.worst().upper());
    for (ConvexOrder order : List.of(exact, sampled)) {
      assertEquals(Verdict.VIOLATED, order.verdict());
      assertEquals(Verdict.CONSISTENT, order.means().verdict());
      assertEquals(2, order.worst().threshold(), 0.1);
    }
  }

  @Test
  void anOrderHoldsOneWayAndNeedsEqualMeans() {
    assertEquals(
        Verdict.CONSISTENT,
        ConvexOrder.test(logNormal(0.4, 0, 1), logNormal(0.7, 0, 2), STRICT).verdict());
    assertEquals(
        Verdict.VIOLATED,
        ConvexOrder.test(logNormal(0.7, 0, 1), logNormal(0.4, 0, 2), STRICT).verdict());
    assertEquals(
        Verdict.VIOLATED,
        ConvexOrder.test(logNormal(0.4, -0.1, 1), logNormal(0.7, 0, 2), STRICT).verdict());
    assertEquals(
        Verdict.CONSISTENT,
        ConvexOrder.exact(ExactLaw.of(oneOf(1, 3)), ExactLaw.of(oneOf(0, 4))).verdict());
    assertEquals(
        Verdict.VIOLATED,
        ConvexOrder.exact(ExactLaw.of(oneOf(1, 3 - 1e-8)), ExactLaw.of(oneOf(0, 4))).verdict());
  }

  @Test
  void noiseMatchesSumsByHand() {
    EstimatorNoise noise = EstimatorNoise.of(Replicates.of(ZERO, ZERO, 0, Math.log(3)));
    assertEquals(Math.pow(Math.log(3), 2) / 2, noise.logVariance(), 1e-12);
    assertEquals(2, noise.relativeVariance(), 1e-12);
    assertEquals(0.5, noise.zeroShare());
    ExactLaw law = ExactLaw.of(oneOf(0, 0, 1, 3));
    assertEquals(1.5, law.relativeVariance(), 1e-12);
    assertEquals(0.5, law.zeroShare(), 1e-12);
    // The terms have the relative variances 0, 2 and 1/2.
    assertArrayEquals(
        new double[] {0, Math.log(3) / Math.log(4.5), Math.log(1.5) / Math.log(4.5)},
        EstimatorNoise.unitShares(
            List.of(new double[] {5, ZERO, 0}, new double[] {5, 0, Math.log(3)})),
        1e-12);
  }

  @Test
  void nanIsAFaultAndContinuousDrawsAreNotEnumerated() {
    assertThrows(ModelException.class, () -> Replicates.of(0, Double.NaN));
    Randomness own = Randomness.seeded(1);
    assertThrows(ModelException.class, () -> ExactLaw.of(random -> own.nextDouble()));
    assertThrows(InputException.class, () -> Unbiasedness.test(Replicates.of(0), Double.NaN));
    assertEquals(Optional.empty(), Outcome.tryEnumerate(10, Randomness::nextGaussian));
    assertEquals(Optional.empty(), Outcome.tryEnumerate(10, random -> random.nextInt(11)));
    assertEquals(10, Outcome.tryEnumerate(10, random -> random.nextInt(10)).orElseThrow().size());
  }
}
