package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.diagnostics.MultivariateEss;
import org.exacta.error.InputException;
import org.exacta.sampling.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One set of draws in the layouts that R, Python and Julia give it. The third chain of mu lies
 * apart.
 */
class ChainLayoutsTest {
  private static final int LENGTH = 60;

  @TempDir Path folder;

  private static double value(int variable, int chain, int draw) {
    return Math.sin(1 + variable + 7 * chain + 0.37 * draw * draw)
        + (variable == 0 && chain == 2 ? 3 : 0);
  }

  private interface Line {
    String of(int chain, int draw);
  }

  private static String stacked(Line line) {
    return IntStream.range(0, 3 * LENGTH)
        .mapToObj(row -> line.of(row / LENGTH, row % LENGTH) + "\n")
        .collect(Collectors.joining());
  }

  private static String pair(int chain, int draw) {
    return value(0, chain, draw) + "," + value(1, chain, draw);
  }

  private StoredDraws read(String text) throws IOException {
    return Exacta.read(List.of(Files.writeString(folder.resolve("draws.csv"), text)));
  }

  private static void assertChains(StoredDraws read, String... names) {
    assertEquals(List.of(names), read.draws().names());
    for (int i = 0; i < names.length; i++) {
      int variable = i;
      assertArrayEquals(
          IntStream.range(0, 3)
              .mapToObj(
                  chain ->
                      IntStream.range(0, LENGTH)
                          .mapToDouble(draw -> value(variable, chain, draw))
                          .toArray())
              .toArray(double[][]::new),
          read.draws().chains(i));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chain1.mu,chain1.b,chain2.mu,chain2.b,chain3.mu,chain3.b",
        "chain:1.mu,chain:1.b,chain:2.mu,chain:2.b,chain:3.mu,chain:3.b",
        "X1.mu,X1.b,X2.mu,X2.b,X3.mu,X3.b",
        "mu_chain0,b_chain0,mu_chain1,b_chain1,mu_chain2,b_chain2",
        "mu,b,mu.1,b.1,mu.2,b.2",
        "mu,b,mu,b,mu,b"
      })
  void chainsSideBySideAreChains(String header) throws IOException {
    String rows =
        IntStream.range(0, LENGTH)
            .mapToObj(
                draw ->
                    draw + "," + pair(0, draw) + "," + pair(1, draw) + "," + pair(2, draw) + "\n")
            .collect(Collectors.joining());
    assertChains(read("iter," + header + "\n" + rows), "mu", "b");
    assertEquals(
        6,
        read("iter,mu.1,b.1,mu.2,b.2,mu.3,b.3\n" + rows).draws().names().size(),
        "These are vectors.");
  }

  @Test
  void aLongTableIsPivotedUnlessItsLabelsMayBeChains() throws IOException {
    assertChains(
        read(
            "Iteration,Chain,Parameter,value\n"
                + stacked((c, d) -> d + "," + c + ",mu," + value(0, c, d))
                + stacked((c, d) -> d + "," + c + ",b," + value(1, c, d))),
        "mu",
        "b");
    assertChains(
        read(
            "chain,draw,mu,i,b\n"
                + stacked(
                    (c, d) ->
                        c
                            + ","
                            + d
                            + ","
                            + value(0, c, d)
                            + ",1,"
                            + value(1, c, d)
                            + "\n"
                            + c
                            + ","
                            + d
                            + ","
                            + value(0, c, d)
                            + ",2,"
                            + value(2, c, d))),
        "mu",
        "b[1]",
        "b[2]");
    String runs = stacked((c, d) -> "abc".charAt(c) + "," + d + "," + pair(c, d));
    assertChains(read("chain,iter,mu,b\n" + runs), "mu", "b");
    assertTrue(
        assertThrows(InputException.class, () -> read("run,iter,mu,b\n" + runs))
            .getMessage()
            .contains("'run'"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"('posterior', 'mu')\",\"('posterior', 'b')\",\"('sample_stats', 'diverging')\",\"('sample_stats', 'lp')\"",
        "mu,b,sample_stats_diverging,sample_stats_energy",
        "mu,b,numerical_error,step_size",
        "mu,b,diverging,energy"
      })
  void aSamplersOwnColumnsAreNoVariablesAndItsDivergencesCount(String header) throws IOException {
    StoredDraws read =
        read(
            "chain,"
                + header
                + "\n"
                + stacked(
                    (c, d) -> c + "," + pair(c, d) + "," + (d == 5 ? "True" : "False") + ",0.7"));
    assertChains(read, "mu", "b");
    assertTrue(read.warnings().toString().contains("divergent"), read.warnings()::toString);
  }

  @Test
  void aModelMayHaveAStepSizeOfItsOwn() throws IOException {
    assertChains(
        read("chain,step_size,energy\n" + stacked((c, d) -> c + "," + pair(c, d))),
        "step_size",
        "energy");
  }

  @ParameterizedTest
  @CsvSource({"warmup,TRUE,FALSE", "tune,1,0", "phase,burn-in,sampling"})
  void flaggedWarmUpAndCountersOfAnyNameAreDropped(String flag, String yes, String no)
      throws IOException {
    Line line =
        (c, d) ->
            (d == 0 ? c + "," + yes + ",0,99,99\n" : "")
                + c
                + ","
                + no
                + ","
                + 10 * (d + 1)
                + ","
                + pair(c, d);
    assertChains(read("chain," + flag + ",n,mu,b\n" + stacked(line)), "mu", "b");
  }

  @Test
  void columnsThatAreAlwaysEmptyAreSkipped() throws IOException {
    assertChains(read("chain,mu,b\n" + stacked((c, d) -> c + ",," + pair(c, d))), "mu", "b");
    assertChains(read("chain,notes,mu,b\n" + stacked((c, d) -> c + ",," + pair(c, d))), "mu", "b");
    assertThrows(
        InputException.class,
        () -> read("chain,mu,b\n" + stacked((c, d) -> c + (d == 9 ? ",5," : ",,") + pair(c, d))));
  }

  @Test
  void generatedQuantitiesLoseTheWarmUpOfTheirFitOrSaySo() throws IOException {
    String generated =
        "# stan_version_major = 2\n# method = generate_quantities\n#     fitted_params = /elsewhere/fit.csv\nz\n9\n9\n1\n2\n3\n";
    assertEquals(5, read(generated).draws().drawsPerChain());
    assertTrue(read(generated).fileWarnings().toString().contains("starts with warm-up"));
    Files.writeString(
        folder.resolve("fit.csv"), "# save_warmup = true\n# num_warmup = 2\nlp__\n1\n2\n3\n4\n5\n");
    assertArrayEquals(new double[] {1, 2, 3}, read(generated).draws().pooled("z"));
  }

  @Test
  void theJointEssOfAnAlternatingChainIsCapped() {
    double[] chain =
        IntStream.range(0, 1000).mapToDouble(draw -> draw % 2 + 0.01 * value(0, 0, draw)).toArray();
    assertEquals(
        3000, MultivariateEss.of(Draws.of(List.of("a"), i -> new double[][] {chain})).ess(), 1e-6);
  }
}
