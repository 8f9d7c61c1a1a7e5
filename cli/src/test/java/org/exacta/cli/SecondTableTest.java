package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.Exacta;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script that reads a second table, and whose prior has a simplex. */
class SecondTableTest {
  private static final String SCRIPT =
      """
      import static org.exacta.distribution.Distributions.*;
      import org.exacta.model.*;
      import org.exacta.prior.*;

      public class Shares implements ModelScript {
        public Model define(Inputs data) {
          Prior.Builder prior = Prior.builder();
          VectorParameter w = prior.addSimplex("w", dirichlet(1, 1, 1));
          prior.add("other", normal(0, 1));
          int[] kind = data.table("kinds").perUnit("id", data.groups("id")).counts("kind");
          return Model.exact(prior.build(), theta -> java.util.Arrays.stream(kind).mapToDouble(categorical(theta.get(w))::logProbability).sum());
        }
      }
      """;
  private static final String MODEL =
      " DIR/a/Shares.java --data DIR/a/y.csv --set kinds=DIR/a/kinds.csv --seed 1";

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.createDirectory(folder.resolve("a"));
    Files.writeString(folder.resolve("a/Shares.java"), SCRIPT);
    Files.writeString(folder.resolve("a/y.csv"), "id,lab\np,A\nq,A\nr,B\ns,B\n");
    Files.writeString(folder.resolve("a/kinds.csv"), "id;kind\ns;2\nunused;1\nr;2\nq;2\np;0\n");
  }

  private void assertRefused(String line, String part) {
    Run run = Run.of(folder, line);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(part), run.err());
  }

  /** The posterior is Dirichlet(2, 1, 4), and the evidence is 2! 1! 0! 3! / 6!. */
  @Test
  void theLastShareIsReportedAndTheEvidenceIsExact() {
    Run run = Run.of(folder, "fit" + MODEL + " --sampler is2 --out DIR/run");
    assertEquals(
        List.of("w.1", "w.2", "w.3", "other"),
        run.out().lines().skip(1).limit(4).map(line -> line.split(" ", -1)[0]).toList(),
        run.out());
    Matcher evidence = Pattern.compile("log (\\S+), standard error ([\\d.]+)").matcher(run.out());
    assertTrue(evidence.find());
    double limit = Tolerance.standardErrors(2) * Double.parseDouble(evidence.group(2));
    assertEquals(Math.log(1.0 / 60), Double.parseDouble(evidence.group(1)), limit);
    assertNotEquals(
        Math.log(1.0 / 120),
        Double.parseDouble(evidence.group(1)),
        limit); // It lacks the prior's constant.
    VariableSummary last = Exacta.read(folder.resolve("run")).summary().get("w.3");
    assertEquals(4.0 / 7, last.mean(), Tolerance.standardErrors(2) * last.mcseMean());
    assertNotEquals(3.0 / 7, last.mean(), Tolerance.standardErrors(2) * last.mcseMean());
  }

  @Test
  void aRunGoesOnWhereItsTableHasMovedButNotIfItHasChanged() throws IOException {
    Run.of(folder, "fit" + MODEL + " --draws 100 --out DIR/a/run");
    Files.move(folder.resolve("a"), folder.resolve("b"));
    Run resumed = Run.of(folder, "resume DIR/b/run --draws 200");
    assertEquals(
        200, Exacta.read(folder.resolve("b/run")).draws().chains("w.3")[0].length, resumed.err());
    Files.writeString(folder.resolve("b/kinds.csv"), "id;kind\ns;1\nr;2\nq;2\np;0\n");
    assertRefused("resume DIR/b/run --draws 300", "kinds.csv has changed");
    Files.delete(folder.resolve("b/kinds.csv"));
    assertRefused("resume DIR/b/run --draws 300", "table 'kinds' is no longer at");
  }

  @Test
  void aBatchSharesTheTableAndNoticesAChange() throws IOException {
    String batch = "batch" + MODEL + " --by lab --out DIR/batch";
    Run run = Run.of(folder, batch);
    assertEquals(0, run.status(), run.err());
    Files.writeString(folder.resolve("a/kinds.csv"), "id;kind\ns;1\nr;2\nq;2\np;0\n");
    assertRefused(batch, "differs in: table kinds");
  }

  @Test
  void aMissingFileOrUnitIsNamed() throws IOException {
    assertRefused("fit" + MODEL.replace("kinds.csv", "kind.csv"), "kind.csv' is not a file");
    Files.writeString(folder.resolve("a/kinds.csv"), "id,kind\np,0\n");
    assertRefused("fit" + MODEL, "No row has 'q' in the column 'id'");
  }
}
