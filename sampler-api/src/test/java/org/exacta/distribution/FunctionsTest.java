package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.error.InputException;
import org.junit.jupiter.api.Test;

class FunctionsTest {
  @Test
  void eachMatchesItsFormulaWhereThatIsSound() {
    assertEquals(0.75, Functions.logistic(Math.log(3)), 1e-15);
    assertEquals(Math.log(3), Functions.logit(0.75), 1e-15);
    assertEquals(Math.log(4), Functions.log1pExp(Math.log(3)), 1e-15);
    assertEquals(Math.log(5), Functions.logSumExp(Math.log(2), Math.log(3)), 1e-15);
    assertEquals(Math.log(6), Functions.logSumExp(0, Math.log(2), Math.log(3)), 1e-15);
    assertEquals(Math.log(Math.PI) / 2, Functions.logGamma(0.5), 1e-15);
    for (int k : new int[] {1, 5, 1023, 1024, 1025, 400_000}) {
      assertEquals(LogGamma.value(k), Functions.logGamma(k), 1e-14 * k * 10);
    }
  }

  @Test
  void theTailsNeitherOverflowNorVanish() {
    assertEquals(1, Functions.log1pExp(-700) / Math.exp(-700), 1e-15);
    assertEquals(1, Functions.log1pExp(-25) / Math.log1p(Math.exp(-25)), 1e-15);
    assertEquals(1e5, Functions.log1pExp(1e5));
    assertEquals(0, Functions.logistic(-1e5));
    assertEquals(NEGATIVE_INFINITY, Functions.logit(0));
    assertEquals(1e4 + Math.log(3), Functions.logSumExp(1e4, 1e4, 1e4), 1e-11);
    assertEquals(NEGATIVE_INFINITY, Functions.logSumExp(NEGATIVE_INFINITY, NEGATIVE_INFINITY));
    assertEquals(NEGATIVE_INFINITY, Functions.logSumExp());
    assertThrows(InputException.class, () -> Functions.logit(1.5));
    assertThrows(InputException.class, () -> Functions.logGamma(0));
  }
}
