package org.exacta.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomnessTest {
  @Test
  void chooseSplitsTheUniformInProportionToTheWeights() {
    int[] counts = new int[5];
    for (long cell = 0; cell < 16; cell++) {
      counts[constant(cell << 60).choose(new double[] {0, 1, 0, 3, 9}, 4)]++;
    }
    assertArrayEquals(new int[] {0, 4, 0, 12, 0}, counts);
    assertEquals(1, constant(-1).choose(new double[] {0.1, 0.2, 0}, 3));
  }

  @Test
  void chooseRefusesWeightsThatAreNoDistribution() {
    for (double[] weights : new double[][] {{0, 0}, {2, -1}, {1, Double.NaN}}) {
      assertThrows(IllegalArgumentException.class, () -> constant(0).choose(weights, 2));
    }
  }

  @Test
  void anOpenUniformMissesBothEnds() {
    assertTrue(constant(0).nextOpenUniform() > 0);
    assertTrue(constant(-1).nextOpenUniform() < 1);
  }

  @Test
  void streamsRepeatAndNeighbouringKeysNeverCoincide() {
    Set<Long> firsts = new HashSet<>();
    for (int i = 0; i < 40 * 40 * 40; i++) {
      firsts.add(StreamKey.of(i / 1600).child(i / 40 % 40).child(i % 40).open().nextLong());
    }
    assertEquals(40 * 40 * 40, firsts.size());
    assertEquals(Randomness.seeded(7).nextGaussian(), Randomness.seeded(7).nextGaussian());
  }

  private static Randomness constant(long bits) {
    return new Randomness() {
      @Override
      public long nextLong() {
        return bits;
      }

      @Override
      public double nextGaussian() {
        throw new UnsupportedOperationException();
      }
    };
  }
}
