package org.exacta.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScalingTest {
  @ParameterizedTest
  @ValueSource(ints = {10, 4000})
  void theCrossingIsFoundFromEitherSide(int start) {
    assertEquals(345.6, Scaling.crossing(count -> Math.pow(3, 345.6 / count), start, 1, 1.4), 1e-9);
  }

  @Test
  void theTheoryHasSlopesTwoAndOne() {
    Scaling theory =
        new Scaling(
            Stream.of(1000, 4000, 16_000)
                .map(NormalUnits::new)
                .map(
                    units -> {
                      int n = units.count();
                      double simple =
                          n
                              * Scaling.crossing(
                                  each -> units.simpleSecondMoment((double) each * n), n, 1, 1.4);
                      double recycled =
                          Scaling.crossing(units::recycledSecondMoment, 5 * n, n, 1.4);
                      return new Scaling.Row(n, simple, simple, recycled, recycled);
                    })
                .toList());
    assertEquals(2, theory.slope(Scaling.Row::simpleInTheory), 0.1);
    assertEquals(1, theory.slope(Scaling.Row::recycledInTheory), 0.001);
  }

  @Test
  void theFormulaForTheSimpleEstimatorMatchesItsMeasuredSecondMoment() {
    NormalUnits units = new NormalUnits(3);
    double[] logs =
        NormalUnits.estimate(units.model)
            .estimator("product-form")
            .particles(10)
            .run(200_000)
            .logEstimates();
    double exact = NormalUnits.estimate(units.model).particles(256).run(1).logEstimates()[0];
    double[] squares = Arrays.stream(logs).map(log -> Math.exp(2 * (log - exact))).toArray();
    assertTrue(Tolerance.miss(squares, units.simpleSecondMoment(30)) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(squares, units.simpleSecondMoment(36)) > Tolerance.standardErrors(1));
  }
}
