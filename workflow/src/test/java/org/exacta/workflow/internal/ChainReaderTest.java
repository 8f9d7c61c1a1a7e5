package org.exacta.workflow.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exacta.diagnostics.Summary;
import org.exacta.error.InputException;
import org.exacta.sampling.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChainReaderTest {
  @TempDir Path folder;

  private Draws read(double discard, String... files) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String text : files) {
      paths.add(Files.writeString(folder.resolve(paths.size() + ".csv"), text));
    }
    return ChainReader.read(paths, discard);
  }

  @Test
  void matchesColumnsByNameAndDropsTheStart() throws IOException {
    Draws draws =
        read(
            0.34,
            "# a \"comment\nlp__,a,b\n0,1,2\n# another\n0,3,-inf\n0,5,NA\n",
            "\"\",b,a\n1,7,8\n2,9,10\n3,11,12\n");
    assertEquals(List.of("a", "b"), draws.names());
    assertArrayEquals(new double[][] {{NEGATIVE_INFINITY, Double.NaN}, {9, 11}}, draws.chains("b"));
  }

  @Test
  void refusesChainsThatWouldGiveAWrongSummary() {
    for (String other :
        List.of(
            "a\n1\n",
            "b\n1\n2\n",
            "a\n1\nx\n",
            "a\n1\n#VALUE!\n2\n",
            "# save_warmup = true\na\n1\n2\n")) {
      assertThrows(InputException.class, () -> read(0, "a\n1\n2\n", other));
    }
    assertThrows(InputException.class, () -> read(0, "0.5\n1\n2\n"));
    assertThrows(InputException.class, () -> read(1, "a\n1\n2\n"));
    assertThrows(
        InputException.class,
        () -> ChainReader.read(List.of(folder.resolve("0.csv"), folder.resolve("0.csv")), 0));
  }

  @Test
  void foreignNamesStayTextInTheSummary() throws IOException {
    String csv = SummaryCsv.format(Summary.of(read(0, "\"m[1,2]\",=cmd()\n1,2\n")));
    assertTrue(csv.contains("\n\"m[1,2]\",1.0,NA,") && csv.contains("\n'=cmd(),2.0,"), csv);
  }
}
