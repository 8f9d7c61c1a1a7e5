package org.exacta.cli;

import static org.exacta.cli.ResumeCommandTest.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens and continues folders of format 1. Never change them: every release must go on from them.
 * They lack only report.html, which is large and is never read back.
 */
class StoredRunsTest {
  private static final Path STORED = Path.of("src/test/runs");

  @TempDir Path folder;

  /** Copies a stored folder's content into the test's own, and returns the original. */
  private Path copy(String name) throws IOException {
    Path stored = STORED.resolve(name);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file)));
      }
    }
    return stored;
  }

  private Run succeed(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  @ParameterizedTest
  @ValueSource(strings = {"blocks", "normals", "gibbs", "weighted"})
  void aRunOfEachKindResumes(String name) throws IOException {
    Path stored = copy("format-1").resolve(name);
    Path run = folder.resolve(name);
    succeed("resume DIR/" + name);
    Run extended = succeed("resume DIR/" + name + " --draws 40");
    assertTrue(extended.err().contains("Resuming after 40 draws"), extended.err());
    if (name.equals("weighted")) {
      assertEquals(80, rows(run.resolve("weighted-draws.csv")).size());
    } else {
      List<String> rows = rows(run.resolve("chain-2.csv"));
      assertEquals(40, rows.size());
      assertEquals(rows(stored.resolve("chain-2.csv")), rows.subList(0, 20));
      assertEquals(80, rows(run.resolve("latent-draws.csv")).size());
    }
  }

  /** Today both would begin with Hamiltonian moves, and the first with another estimator. */
  @ParameterizedTest
  @CsvSource({"crossed, tensor", "wide, adapted"})
  void aRunFromBeforeGradientsKeepsItsEstimatorAndItsColumns(String name, String estimator)
      throws IOException {
    Path stored = copy("before-gradients-format-1").resolve(name).resolve("chain-2.csv");
    Path chain = folder.resolve(name).resolve("chain-2.csv");
    assertTrue(
        succeed("resume DIR/" + name + " --draws 40").out().contains("Estimator:   " + estimator));
    List<String> rows = rows(chain);
    assertEquals(rows(stored), rows.subList(0, 20));
    assertEquals(rows.get(0).split(",", -1).length, rows.get(39).split(",", -1).length);
    assertFalse(Files.readString(chain).contains("divergent__"));
    assertEquals(80, rows(folder.resolve(name).resolve("latent-draws.csv")).size());
  }

  /**
   * These have regenerating chains with a derived quantity, sampled effects, and a reaction
   * network.
   */
  @ParameterizedTest
  @CsvSource({"formula, 56", "crossed, 144", "epidemic, 14"})
  void aRunOfVersionOnePredictsAndIsExtended(String name, int dataRows) throws IOException {
    Path stored = copy("version-1.0-format-1").resolve(name);
    Path run = folder.resolve(name);
    assertEquals(
        1 + dataRows,
        succeed("predict DIR/" + name + " --draws 8 --seed 1 --format csv").out().lines().count());
    succeed("resume DIR/" + name + " --draws 40");
    List<String> rows = rows(run.resolve("chain-2.csv"));
    assertEquals(rows(stored.resolve("chain-2.csv")), rows.subList(0, 20));
    assertEquals(rows.get(0).split(",", -1).length, rows.get(39).split(",", -1).length);
    assertEquals(
        rows(stored.resolve("summary.csv")).size(), rows(run.resolve("summary.csv")).size());
    assertEquals(80, rows(run.resolve("latent-draws.csv")).size());
  }

  @Test
  void aFinishedRunGivesPredictionsAScoreAndDerivedQuantities() throws IOException {
    copy("finished-format-1");
    assertEquals(57, succeed("predict DIR/run --draws 50 --format csv").out().lines().count());
    assertTrue(succeed("compare DIR/run --format csv").out().contains(",15,"));
    succeed("report DIR/run --derive variance=sigma^2 --out DIR/page.html");
    assertTrue(
        Files.readString(folder.resolve("page.html")).contains("stored without replicated data"));
  }

  @Test
  void aFinishedRunOpensWithItsSummaryWarningsAndLatents() throws IOException {
    Path stored = copy("finished-format-1").resolve("run");
    Run summary = succeed("summary DIR/run --format csv");
    String[] then = Files.readString(stored.resolve("summary.csv")).split("[,\\n]", -1);
    String[] now = summary.out().split("[,\\n]", -1);
    assertEquals(then.length, now.length);
    for (int i = 0; i < then.length; i++) {
      // The order of a sum, and so its last bits, may change between releases.
      if (!then[i].equals(now[i])) {
        assertEquals(1, Double.parseDouble(now[i]) / Double.parseDouble(then[i]), 1e-13);
      }
    }
    assertTrue(summary.err().contains("The chains disagree on sigma (R-hat 1.032)"), summary.err());
    assertTrue(succeed("resume DIR/run").out().contains("NOT CONVERGED"));
    succeed("report DIR/run --out DIR/report.html");
    String report = Files.readString(folder.resolve("report.html"));
    assertTrue(report.contains("binomial-glmm") && report.contains("Latents"));
  }

  @Test
  void aFinishedRunIsExtendedWithAllItsDrawsAndLatents() throws IOException {
    Path stored = copy("finished-format-1").resolve("run");
    Path run = folder.resolve("run");
    succeed("resume DIR/run --draws 100");
    for (String chain : List.of("chain-1.csv", "chain-2.csv")) {
      assertEquals(100, rows(run.resolve(chain)).size());
      assertEquals(rows(stored.resolve(chain)), rows(run.resolve(chain)).subList(0, 60));
    }
    List<String> latents = rows(run.resolve("latent-draws.csv"));
    assertEquals(200, latents.size());
    assertTrue(latents.containsAll(rows(stored.resolve("latent-draws.csv"))));
    assertEquals(15, rows(run.resolve("latents.csv")).size());
  }

  @Test
  void aBatchWithOneOfTwoGroupsDoneGoesOn() throws IOException {
    Path stored = copy("batch-format-1");
    Files.delete(folder.resolve("summary.csv"));
    Run run =
        succeed(
            "batch poisson-beta --data DIR/data.csv --by gene --set response=count --set noise=0 --draws 100 --warmup 100 --out DIR");
    assertTrue(run.err().startsWith("Groups: 1 of 2"));
    List<String> summary = rows(folder.resolve("summary.csv"));
    assertEquals(rows(stored.resolve("summary.csv")).subList(0, 3), summary.subList(0, 3));
    assertEquals(6, summary.size());
  }

  @Test
  void aBatchThatWasKilledHalfWayGoesOnAndKeepsItsChains() throws IOException {
    Path stored = copy("half-batch-format-1").resolve("batch");
    Path batch = folder.resolve("batch");
    Run run =
        succeed(
            "batch poisson-beta --data DIR/genes.csv --by gene --set response=count --set noise=0 --draws 50 --chains 2 --keep-chains --out DIR/batch");
    assertTrue(run.err().startsWith("Groups: 2 of 4"), run.err());
    assertTrue(run.out().contains("0 failed; seed 5"), run.out());
    List<String> summary = rows(batch.resolve("summary.csv"));
    List<String> index = rows(batch.resolve("chains.csv"));
    assertEquals(List.of(12, 4), List.of(summary.size(), index.size()));
    for (String line : index.subList(0, 2)) {
      String group = line.substring(0, line.indexOf(',') + 1);
      String chains = line.substring(group.length());
      assertEquals(
          rows(stored.resolve(chains).resolve("summary.csv")),
          summary.stream()
              .filter(row -> row.startsWith(group))
              .map(row -> row.substring(group.length()))
              .toList());
      assertEquals(
          rows(stored.resolve(chains).resolve("chain-1.csv")),
          rows(batch.resolve(chains).resolve("chain-1.csv")));
    }
  }

  @Test
  void theOnlyAbsolutePathsInThemAreUnderExample() throws IOException {
    Pattern absolute = Pattern.compile("\"/(?!example/)[a-z]+/");
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertFalse(absolute.matcher(bytes).find(), file.toString());
      }
    }
  }
}
