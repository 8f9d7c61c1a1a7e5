package org.exacta.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class ConvenientDrawsTest {
  @Test
  void eachIsAFunctionOfTheBasicDraws() {
    Randomness basic = Randomness.seeded(1);
    Randomness random = Randomness.seeded(1);
    assertEquals(2 + 3 * basic.nextGaussian(), random.nextGaussian(2, 3));

    assertEquals(basic.nextLong(), random.asRandomGenerator().nextLong());
    assertThrows(IllegalArgumentException.class, () -> random.nextGaussian(0, -1));
  }
}
