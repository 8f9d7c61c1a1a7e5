package org.exacta.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Counts the bit patterns that give each value, for every table that the simulator uses. */
class PoissonTableTest {
  private static final long COINS = 1L << 52;
  private static final int COLUMNS = 1024;

  @Test
  void everyProbabilityIsRightFarIntoTheTails() {
    for (int digit = 1; digit < 128; digit++) {
      for (double mean : new double[] {digit / 8.0, 16.0 * digit}) {
        double[] found = probabilities(new PoissonTable(mean));
        PoissonDistribution exact = PoissonDistribution.of(mean);
        for (int k = 0; k < found.length; k++) {
          double expected = exact.probability(k);
          assertEquals(expected, found[k], 1e-12 * expected + 0x1p-53, k + " at mean " + mean);
        }
      }
    }
  }

  @Test
  void aMeanOfZeroGivesZero() {
    assertEquals(1, probabilities(new PoissonTable(0))[0]);
  }

  /** Within a column the value changes at most once as the coin rises. */
  private static double[] probabilities(PoissonTable table) {
    double[] probabilities = new double[3000];
    for (int column = 0; column < COLUMNS; column++) {
      int first = table.draw(column);
      long low = 0;
      long high = COINS;
      while (high - low > 1) {
        long middle = (low + high) / 2;
        if (table.draw((middle << 12) | column) == first) {
          low = middle;
        } else {
          high = middle;
        }
      }
      probabilities[first] += (double) high / COINS / COLUMNS;
      probabilities[table.draw((-1L << 12) | column)] += (double) (COINS - high) / COINS / COLUMNS;
    }
    return probabilities;
  }
}
