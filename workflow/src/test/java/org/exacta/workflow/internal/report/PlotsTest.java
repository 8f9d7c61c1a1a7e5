package org.exacta.workflow.internal.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlotsTest {
  @Test
  void rankHeightsAreLevelForTiedChainsThatAgreeAndSplitForThoseThatDoNot() {
    double[] binary = {0, 0, 0, 1};
    assertArrayEquals(
        DoubleStream.generate(() -> 1).limit(20).toArray(),
        ChainPlots.rankHeights(binary, Range.sorted(binary, binary)),
        1e-12);
    assertArrayEquals(
        IntStream.range(0, 20).mapToDouble(bin -> bin < 10 ? 0 : 2).toArray(),
        ChainPlots.rankHeights(new double[] {3, 4}, new double[] {1, 2, 3, 4}),
        1e-12);
  }

  @Test
  void aDensityKeepsItsHeightAtABoundAndCountsDrawsThatAreOffThePlot() {
    double[] uniform = new Range(0, 4).midpoints(2400);
    for (double height : PosteriorPlots.smoothed(new Range(0, 2), 0.2, uniform)) {
      assertEquals(0.25, height, 1e-9);
    }
  }

  @Test
  void theRangeLeavesOutAnOutlierButNotAChainThatSitsFarAway() {
    double[][] chains =
        Stream.generate(() -> new Range(0, 1).midpoints(100)).limit(20).toArray(double[][]::new);
    Arrays.fill(chains[0], 0, 5, 1e9);
    assertTrue(Range.ofBulk(chains).to() < 5);
    Arrays.fill(chains[7], 50);
    assertEquals(50, Range.ofBulk(chains).to());
  }
}
