package org.exacta.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;

class OutcomeTest {
  @Test
  void visitsEveryPathOnceWithItsProbability() {
    List<Outcome<String>> outcomes =
        Outcome.enumerate(
            random ->
                random.choose(new double[] {1, 0, 3}, 3) == 0
                    ? "stop"
                    : "go" + random.choose(new double[] {1, 1, 9}, 2));
    assertEquals(
        List.of(
            new Outcome<>("stop", 0.25), new Outcome<>("go0", 0.375), new Outcome<>("go1", 0.375)),
        outcomes);
  }

  @Test
  void refusesRandomnessThatItCannotEnumerate() {
    assertThrows(
        UnsupportedOperationException.class, () -> Outcome.expectation(Randomness::nextDouble));
    assertThrows(
        UnsupportedOperationException.class, () -> Outcome.expectation(Randomness::nextGaussian));
  }
}
