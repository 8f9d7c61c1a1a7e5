package org.exacta.workflow;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files with the quirks of each program's output. */
class ChainFormatsTest {
  private static final String STAN =
      """
      # stan_version_major = 2
      # method = sample (Default)
      #     num_warmup = 3
      #     save_warmup = SAVED
      #     thin = 2 (Default)
      lp__,accept_stat__,stepsize__,divergent__,Z.1.2
      -9,1,nan,1,100
      -8,1,nan,1,200
      # Adaptation terminated
      # 1, 1, "1
      -1,1,nan,0,1
      -2,1,nan,0,2
      -3,1,nan,0,3
      #  Elapsed Time: 0.1 seconds (Warm-up)

      """;
  private static final String INDEX = "mu 1 3\ntheta[1,2] 4 6\n";
  private static final String CODA =
      "1001  1\n1003  2\n1005  6.73E-01\n1001\t4\n1003\t5\n1005\t6\n";

  @TempDir Path folder;

  private List<Path> files(String... texts) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (String text : texts) {
      paths.add(Files.writeString(folder.resolve(paths.size() + ".txt"), text));
    }
    return paths;
  }

  private StoredDraws read(String... texts) throws IOException {
    return Exacta.read(files(texts));
  }

  private static void assertDraws(StoredDraws results, String name, double[]... chains) {
    assertArrayEquals(chains, results.draws().chains(name));
  }

  private static double[] of(double... values) {
    return values;
  }

  private static void assertSays(List<String> messages, String part) {
    assertTrue(messages.stream().anyMatch(message -> message.contains(part)), messages::toString);
  }

  @Test
  void stansSavedWarmUpIsDroppedByItsMarkOrItsCount() throws IOException {
    for (String saved : List.of("1", "true")) {
      String text = STAN.replace("SAVED", saved);
      StoredDraws results =
          read(
              text,
              text.replace("# Adaptation terminated\n", ""),
              text.replaceAll("-[89],.*\n", ""));
      assertEquals(List.of("lp__", "Z.1.2"), results.draws().names());
      assertDraws(results, "Z.1.2", of(1, 2, 3), of(1, 2, 3), of(1, 2, 3));
      assertSays(results.notes(), "2 rows of saved warm-up");
      assertSays(results.notes(), "accept_stat__, stepsize__");
      assertFalse(results.warnings().toString().contains("divergent"));
    }
    StoredDraws unsaved = read(STAN.replace("SAVED", "false (Default)"));
    assertDraws(unsaved, "Z.1.2", of(100, 200, 1, 2, 3));
    assertSays(unsaved.warnings(), "2 of the draws as divergent");
  }

  @Test
  void logsLoseTheirCounterAndFirstTenthAndMatchByName() throws IOException {
    StringBuilder beast = new StringBuilder("#\n#<x id=\"a,b>\nSample\ta\tb\t\n");
    StringBuilder mrBayes = new StringBuilder("[ID: 123]\rGen\tb\ta\t\r");
    for (int i = 0; i < 19; i++) {
      beast.append(100 * i + "\t" + i + "\t-1\t\n");
      mrBayes.append(100 * i + "\t-1\t" + i + "\t\r");
    }
    List<Path> files = files(beast.toString(), mrBayes.toString());
    StoredDraws results = Exacta.read(files);
    double[] kept = IntStream.range(1, 19).asDoubleStream().toArray();
    assertEquals(List.of("a", "b"), results.draws().names());
    assertDraws(results, "a", kept, kept);
    assertEquals(List.of(), results.fileWarnings());
    assertEquals(19, Exacta.read(files, 0).draws().drawsPerChain());
    assertEquals(10, Exacta.read(files, 0.5).draws().drawsPerChain());
    assertSays(read(beast + "0\t1\t1\t\n").warnings(), "does not rise at row 20");
  }

  @Test
  void codaFilesComeInAnyOrder() throws IOException {
    List<Path> files =
        new ArrayList<>(files(CODA, INDEX, CODA.replace("\t6", "\t7"), INDEX.replace(' ', '\t')));
    for (int turn = 0; turn < files.size(); turn++) {
      Collections.rotate(files, 1);
      assertDraws(Exacta.read(files), "theta[1,2]", of(4, 5, 6), of(4, 5, 7));
    }
    assertDraws(read(INDEX, CODA), "mu", of(1, 2, 0.673));
    StoredDraws lateMonitor = read("a 1 3\nb 4 5\n", "1 10\n2 20\n3 30\n2 -2\n3 -3\n");
    assertDraws(lateMonitor, "a", of(20, 30));
    assertSays(lateMonitor.fileWarnings(), "only the 2 that they share");
  }

  @Test
  void eachCodaChainUsesTheIndexOfItsOwnName() throws IOException {
    List<Path> files = files(INDEX, "theta[1,2] 1 3\nmu 4 6\n");
    files.add(Files.writeString(folder.resolve("1.out"), CODA));
    files.add(Files.writeString(folder.resolve("0.out"), CODA));
    assertDraws(Exacta.read(files), "mu", of(1, 2, 0.673), of(4, 5, 6));
    files.add(Files.writeString(folder.resolve("other.out"), CODA));
    assertThrows(InputException.class, () -> Exacta.read(files));
  }

  @Test
  void plainTablesReadAlikeHoweverTheyWereSaved() throws IOException {
    for (String text :
        List.of(
            "a,é\n1.5,-inf\n2,NA\n",
            "\uFEFF\"\",\"a\",\"é\"\r\n\"1\",1.5,-Inf\r\n\"2\",2,NA\r\n",
            "a;é\n1,5;-Inf\n2;\n",
            "sep=;\na;é\n1,5;-Inf\n2;n/a\n",
            "é\ta\n-Infinity\t1.5\nNaN\t2\n\n",
            "\"a\" \"é\"\n\"1\" 1.5 -Inf\n\"2\" 2 NA\n",
            "iter, a ,é\n1, 1.5,-inf\n2,2,nan\n,,\n")) {
      StoredDraws results = read(text);
      assertEquals(Set.of("a", "é"), Set.copyOf(results.draws().names()), text);
      assertDraws(results, "a", of(1.5, 2));
      assertDraws(results, "é", of(NEGATIVE_INFINITY, Double.NaN));
      assertEquals(List.of(), results.fileWarnings());
    }
    for (String charset : List.of("UTF-16", "windows-1252")) {
      Path file = Files.writeString(folder.resolve(charset), "é\n1\n", Charset.forName(charset));
      assertDraws(Exacta.read(List.of(file)), "é", of(1));
    }
  }

  @Test
  void aChainColumnSplitsATableButLookalikesAreVariables() throws IOException {
    StoredDraws results = read("x,.chain,.iteration,.draw\n1,1,1,1\n3,2,1,3\n2,1,2,2\n4,2,2,4\n");
    assertEquals(List.of("x"), results.draws().names());
    assertDraws(results, "x", of(1, 2), of(3, 4));
    assertEquals(
        List.of("state", "chain"), read("state,chain\n1,0.5\n0,0.7\n1,0.1\n").draws().names());
  }

  /** Whatever a sampler has written so far, no number is misread. */
  @Test
  void aFileCutAnywhereGivesOnlyWholeRows() throws IOException {
    Map<String, String> texts =
        Map.of(
            "# save_warmup = 0\nlp__,a\n0,1\n", "0,1.25e-3\n0,-7.5\n",
            "state\tb\ta\n0\t0\t1\n", "10\t0\t1.25e-3\n20\t0\t-7.5\n",
            "Gen\ta\t\r0\t1\t\r", "10\t1.25e-3\t\r20\t-7.5\t\r");
    for (Map.Entry<String, String> text : texts.entrySet()) {
      for (int end = 0; end <= text.getValue().length(); end++) {
        String cut = text.getKey() + text.getValue().substring(0, end);
        StoredDraws results = read(cut);
        double[] found = results.draws().chains("a")[0];
        assertArrayEquals(Arrays.copyOf(of(1, 1.25e-3, -7.5), found.length), found, cut);
        assertEquals(
            cut.lines().filter(line -> Character.isDigit(line.charAt(0))).count(),
            found.length + results.fileWarnings().size(),
            cut);
      }
    }
    assertDraws(read("a,b\n1,2\n3"), "a", of(1));
    assertDraws(read("a,b\n1,2\n3,4e-"), "a", of(1));
    StoredDraws unended = read("a,b\n1,2\n3,4");
    assertDraws(unended, "b", of(2, 4));
    assertSays(unended.fileWarnings(), "may be cut short");
    assertEquals(List.of("mu"), read(INDEX, CODA.substring(0, 40)).draws().names());
  }

  @Test
  void chainsThatDoNotLineUpGiveAWarningAndAResult() throws IOException {
    StoredDraws results = read("a,b\n1,0\n2,0\n3,0\n", "a,c,c,note\n4,0,1,x\n5,0,1,y\n", "a\n", "");
    assertDraws(results, "a", of(1, 2), of(4, 5));
    for (String part :
        List.of(
            "first 2 draws",
            "Not every file has b, c, c (2)",
            "under note",
            "2.txt has no draws")) {
      assertSays(results.fileWarnings(), part);
    }
  }

  @Test
  void whatWouldGiveAWrongSummaryIsRefusedWithItsCause() {
    Map<List<String>, String> causes =
        Map.ofEntries(
            Map.entry(List.of("a\n1\n", "b\n1\n"), "no variable in common"),
            Map.entry(List.of("a\n1\n1d\n2\n"), "line 3: '1d' in column 'a'"),
            Map.entry(List.of("a\n1\n#VALUE!\n2\n"), "spreadsheet error"),
            Map.entry(List.of("a\n1\na\n2\n"), "header comes again"),
            Map.entry(List.of("a,b\n1,2\n3\n4,5\n"), "line 3: 1 values"),
            Map.entry(List.of("a,b\n1,2\n\"3,4\n5,6\n"), "quote is never closed"),
            Map.entry(List.of("a\n1,5\n2,5\n"), "2 values under a header of 1"),
            Map.entry(List.of("# save_warmup = true\na\n1\n2\n"), "how much"),
            Map.entry(List.of("# method = variational\nlp__,a\n0,1\n"), "no Markov chain"),
            Map.entry(List.of("0.5\n1\n2\n"), "starts with numbers"),
            Map.entry(List.of("a\n"), "no draws"),
            Map.entry(List.of("variable,value\na,1\nb,2\nb,3\n"), "long format"),
            Map.entry(List.of("a,.log_weight\n1,0\n"), "resample_draws"),
            Map.entry(List.of("PK\3\4\0\0"), "not a text file"),
            Map.entry(List.of(CODA), "index file too"),
            Map.entry(List.of(INDEX), "chain files too"),
            Map.entry(List.of("a 1 2\nb 3 4\n", CODA), "does not fit"),
            Map.entry(List.of("a 1 2\n", CODA), "does not fit"));
    causes.forEach(
        (texts, cause) ->
            assertSays(
                List.of(
                    assertThrows(
                            InputException.class, () -> read(texts.toArray(String[]::new)), cause)
                        .getMessage()),
                cause));
    assertThrows(InputException.class, () -> Exacta.read(files("a\n1\n"), 1));
    assertThrows(
        InputException.class,
        () -> Exacta.read(List.of(folder.resolve("0.txt"), folder.resolve("0.txt"))));
  }

  @Test
  void foreignNamesStayTextInTheSummary() throws IOException {
    String csv = read("\"m[1,2]\",=cmd(),x\u001B[2J\u202E\n1,2,3\n").summaryCsv();
    assertTrue(
        csv.contains("\n\"m[1,2]\",1.0,NA,")
            && csv.contains("\n'=cmd(),2.0,")
            && csv.contains("\nx [2J,"),
        csv);
  }

  @Test
  void theExportForTracerCountsFromZeroAndReadsBackWhole() throws IOException {
    StoredDraws results = read("=a,b\n" + "0.1,-inf\n1e-300,2\n".repeat(10));
    Path out = folder.resolve("out");
    List<Path> logs = results.exportForTracer(out, false);
    assertEquals(
        List.of("state\t'=a\tb", "0\t0.1\t-Infinity", "1\t1.0E-300\t2.0"),
        Files.readAllLines(logs.get(0)).subList(1, 4));
    assertDraws(Exacta.read(logs), "b", results.draws().chains("b"));
    assertThrows(InputException.class, () -> results.exportForTracer(out, false));
    assertEquals(logs, results.exportForTracer(out, true));
    assertThrows(
        InputException.class,
        () -> Exacta.read(logs, 0.5).exportForTracer(out, true),
        "nor is the input");
    Files.writeString(logs.get(0), "Sample\ta\n0\t1\n");
    assertThrows(
        InputException.class,
        () -> results.exportForTracer(out, true),
        "a sampler's own log is never replaced");
  }

  /** Returns rows of independent draws, each after its counter and a prefix. */
  private static String rows(int count, long seed, String prefix) {
    Randomness random = Randomness.seeded(seed);
    return IntStream.range(0, count)
        .mapToObj(i -> i + "\t" + prefix + random.nextGaussian() + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void whatWentUncheckedKeepsTheVerdictOpen() throws IOException {
    String first = "iter\ta\n" + rows(2000, 1, "");
    assertTrue(read(first, "iter\ta\n" + rows(1900, 2, "")).converged());
    for (StoredDraws results :
        List.of(
            read(first, "iter\ta\n" + rows(1000, 2, "")),
            read(first, "iter\ta\n"),
            read(first + rows(2000, 2, "")),
            read(first.replaceAll("\\w+\t", "") + "\n0\n"))) {
      assertTrue(results.verdict().startsWith("inconclusive"), results::verdict);
    }
  }

  @Test
  void replicatesInOneLogAreChains() throws IOException {
    StoredDraws results =
        read("Iteration\tReplicate_ID\ta\n" + rows(10, 1, "0\t") + rows(10, 2, "1\t"));
    assertEquals(List.of("a"), results.draws().names());
    assertEquals(
        List.of(2, 9), List.of(results.draws().chainCount(), results.draws().drawsPerChain()));
  }

  @Test
  void anExportKeepsWhatItsDrawsCannotShow() throws IOException {
    StoredDraws divergent = read("iter\tdiverging\ta\n" + rows(2000, 1, "1\t"));
    assertEquals(1, divergent.warnings().size());
    assertEquals(
        divergent.verdict(),
        Exacta.read(divergent.exportForTracer(folder.resolve("out"), false)).verdict());
  }

  @Test
  void shuffledRowsAreSortedByTheirCounter() throws IOException {
    List<String> lines = new ArrayList<>(rows(50, 1, "").lines().toList());
    double[][] inOrder = read("draw\ta\n" + rows(50, 1, "")).draws().chains("a");
    Collections.shuffle(lines, new Random(1));
    StoredDraws shuffled = read("draw\ta\n" + String.join("\n", lines) + "\n");
    assertDraws(shuffled, "a", inOrder);
    assertSays(shuffled.fileWarnings(), "sorted by 'draw'");
  }

  @Test
  void aLastNumberWithoutItsLineBreakStaysUnlessItStandsOut() throws IOException {
    String small = "a\n" + "1e-8\n9e-8\n".repeat(10);
    assertEquals(21, read(small + "7.12e-8").draws().drawsPerChain());
    assertEquals(20, read(small + "7.12").draws().drawsPerChain());
  }
}
