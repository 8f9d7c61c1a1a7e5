package org.exacta.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exacta.error.ModelException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void resultsAndFailuresComeInTaskOrder(int threads) {
    try (Workers workers = new Workers(threads)) {
      assertEquals(IntStream.range(0, 50).boxed().toList(), workers.map(50, i -> i));
      IntFunction<Integer> failing =
          i -> {
            if (i >= 7) {
              throw new ModelException("task " + i);
            }
            return i;
          };
      assertEquals(
          "task 7",
          assertThrows(ModelException.class, () -> workers.map(50, failing)).getMessage());
    }
  }
}
