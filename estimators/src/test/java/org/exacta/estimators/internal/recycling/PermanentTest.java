package org.exacta.estimators.internal.recycling;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.estimators.internal.recycling.Finite.ROUNDING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.Functions;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.Families;
import org.exacta.model.ConstantRowLikelihood;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PermanentTest {
  /** Entries spread over up to 10,000 in the log, so rows often peak in the same column by far. */
  @Property(seed = "1", tries = 400)
  void equalsBruteForce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(max = 3) int spare,
      @ForAll @IntRange(max = 4) int spread) {
    double[][] logs = matrix(seed, rows, rows + spare, Math.pow(10, spread));
    assertEquals(bruteForce(logs, 0, 0), new Permanent(rows).log(logs), 1e-10);
  }

  @Property(seed = "2", tries = 6)
  void equalsBruteForceWhereSubsetsSpanSeveralArrays(
      @ForAll long seed, @ForAll @IntRange(max = 3) int spread) {
    double[][] logs = matrix(seed, 9, 10, Math.pow(10, spread));
    assertEquals(bruteForce(logs, 0, 0), new Permanent(9).log(logs), 1e-10);
  }

  @Test
  void keepsATermThatRowScalingOrRysersFormulaWouldLose() {
    assertEquals(
        -5000 + Math.log(2),
        new Permanent(2).log(new double[][] {{0, -5000}, {0, -5000}}),
        ROUNDING);
    assertEquals(-1e300, new Permanent(2).log(new double[][] {{0, -1e300}, {0, -3e300}}));
  }

  @Test
  void twentyRowsGiveTheNumberOfDerangements() {
    double[][] logs = new double[20][20];
    IntStream.range(0, 20).forEach(row -> logs[row][row] = NEGATIVE_INFINITY);
    assertEquals(
        Math.log((double) 895_014_631_192_902_121L), new Permanent(20).log(logs), ROUNDING);
  }

  @Test
  void twentyOneUnitsAreRefusedWithARemedy() {
    PermanentProvider provider = new PermanentProvider();
    assertTrue(provider.allows(Fixture.model(Finite.random(1, 20, 2).model())));
    Model model = Fixture.model(Finite.random(1, 21, 2).model());
    assertFalse(provider.allows(model));
    assertTrue(
        assertThrows(InputException.class, () -> provider.create(model))
            .getMessage()
            .contains("recycled"));
  }

  /** Theorem 2, part 1. With 70 particles the dense path draws through several chunks. */
  @ParameterizedTest
  @CsvSource({"4, 6", "2, 70", "1, 1", "5, 5"})
  void isTheMeanOfRecycledGivenTheParticles(int units, int count) {
    Randomness random = Randomness.seeded(count);
    Replay law =
        new Replay(IntStream.range(0, count).mapToDouble(i -> random.nextInt(-40, 40)).toArray());
    double[] y = random.doubles(units, -20, 20).toArray();
    ConstantRowLikelihood potential = (row, x) -> -Math.abs(x - y[row]) / 10;
    LatentModel rows = LatentModel.perRow(units);
    for (LatentModel.Observed model :
        List.of(
            rows.latent(theta -> Replay.undeclared(law)).observeConstant(potential),
            rows.latent(theta -> law).observeConstant(potential),
            rows.latent(theta -> law).observe((theta, row, x) -> potential.logLikelihood(row, x)),
            rows.latent(theta -> law).observe(Families.within(y, 45)))) {
      double permanent = Fixture.of(new PermanentProvider(), count, model).estimate(random);
      assertTrue(permanent > 0);
      for (EstimatorProvider provider : List.of(new RecycledProvider(), new ShuffledProvider())) {
        assertEquals(
            1,
            Outcome.expectation(Fixture.of(provider, count, model)::estimate) / permanent,
            ROUNDING);
      }
    }
  }

  private static double[][] matrix(long seed, int rows, int columns, double spread) {
    Randomness random = Randomness.seeded(seed);
    double[][] logs = new double[rows][columns];
    for (double[] row : logs) {
      Arrays.setAll(
          row,
          column ->
              random.nextInt(4) == 0 ? NEGATIVE_INFINITY : spread * (0.2 - random.nextDouble()));
    }
    return logs;
  }

  private static double bruteForce(double[][] logs, int row, int used) {
    if (row == logs.length) {
      return 0;
    }
    double sum = NEGATIVE_INFINITY;
    for (int column = 0; column < logs[row].length; column++) {
      if ((used >> column & 1) == 0 && logs[row][column] > NEGATIVE_INFINITY) {
        sum =
            Functions.logSumExp(
                sum, logs[row][column] + bruteForce(logs, row + 1, used | 1 << column));
      }
    }
    return sum;
  }
}
