package org.exacta.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.exacta.sampling.WeightedDraws;
import org.junit.jupiter.api.Test;

class WeightsTest {
  /** The expected shapes come from the R package posterior. */
  @Test
  void paretoShapesMatchTheReference() throws IOException {
    Path folder = Path.of("src/test/resources/weights");
    List<String[]> rows =
        Files.readAllLines(folder.resolve("log-weights.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    List<String> expected = Files.readAllLines(folder.resolve("expected.csv"));
    assertEquals(4, expected.size());
    for (String line : expected.subList(1, 4)) {
      String[] cells = line.split(",", -1);
      int column = List.of(rows.get(0)).indexOf(cells[0]);
      double[] logs =
          rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray();
      assertEquals(Double.parseDouble(cells[1]), ParetoTail.shape(logs), 1e-9, cells[0]);
    }
  }

  /** The two repeats have the mean weights 1 and 3, times a number far out of a double's range. */
  @Test
  void summariesMatchASumByHand() {
    double[] logs = DoubleStream.of(2, 0, 3, 3).map(weight -> Math.log(weight) - 5000).toArray();
    WeightedDraws draws =
        new WeightedDraws(List.of("x"), i -> new double[] {1, 100, 2, 4}, logs, 2);
    WeightSummary weights = WeightSummary.of(draws);
    assertEquals(64.0 / 22, weights.ess(), 1e-9);
    assertEquals(1.6, weights.repeatEss(), 1e-9);
    assertEquals(Math.log(2) - 5000, weights.logEvidence(), 1e-9);
    assertEquals(0.5, weights.logEvidenceError(), 1e-9);
    VariableSummary x = Summary.of(draws).get("x");
    assertEquals(2.5, x.mean(), 1e-9);
    // Leaving out either repeat moves the mean by 0.5 or 1.5.
    assertEquals(Math.sqrt((0.25 + 2.25) / 2), x.mcseMean(), 1e-9);
  }
}
