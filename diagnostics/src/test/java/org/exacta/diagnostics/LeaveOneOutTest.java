package org.exacta.diagnostics;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaveOneOutTest {
  private static final int DRAWS = 2000;

  /** The expected figures are from R's loo 2.9.0, with r_eff = 1, on the same values. */
  @ParameterizedTest
  @CsvSource({
    "0.3, -1.21083152880, 0.105073331393, 0.392903974566",
    "2, -4.20123749615, 1.658005907156, 0.696983684709",
    "5, -19.19018705804, 8.904514510443, 1.341529035037"
  })
  void theFiguresAreThoseOfLoo(double y, double elpd, double parameters, double paretoK) {
    double[] logs = new double[DRAWS];
    Arrays.setAll(
        logs,
        i ->
            normal(
                    -0.6
                        * Math.sqrt(2)
                        * InverseErfc.value(2 * ((i + 1) * 787 % DRAWS + 0.5) / DRAWS),
                    1)
                .logDensity(y));
    LeaveOneOut score = LeaveOneOut.of(logs);
    assertEquals(elpd, score.elpd(), 1e-8);
    assertEquals(parameters, score.fitted() - score.elpd(), 1e-8);
    assertEquals(paretoK, score.paretoK(), 1e-8);
  }

  @Test
  void aUnitThatIgnoresTheParametersKeepsItsLikelihood() {
    double[] logs = new double[100];
    Arrays.fill(logs, -2);
    assertEquals(-2, LeaveOneOut.of(logs).elpd(), 1e-12);
  }
}
