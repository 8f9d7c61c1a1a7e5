package org.exacta.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;

class LogsTest {
  @Test
  void gammaAgreesWithCommonsFromTheTinyToTheHuge() {
    for (double power = -300; power < 300; power += Math.abs(power) < 3 ? 0.001 : 0.37) {
      double x = Math.pow(10, power);
      double exact = LogGamma.value(x);
      assertEquals(exact, Logs.gamma(x), 1e-14 * Math.max(1, Math.abs(exact)), "at " + x);
    }
    assertEquals(Double.POSITIVE_INFINITY, Logs.gamma(Double.POSITIVE_INFINITY));
  }

  @Test
  void betaKeepsItsDigitsWhenOneShapeIsHuge() {
    for (double a = 1e-6; a < 1e15; a *= 1.7) {
      for (double b = 1e-6; b < 1e15; b *= 2.3) {
        assertEquals(LogBeta.value(a, b), Logs.beta(a, b), 1e-11, "at " + a + " and " + b);
      }
    }
  }
}
