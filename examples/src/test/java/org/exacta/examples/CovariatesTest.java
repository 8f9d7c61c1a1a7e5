package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.workflow.Batch;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CovariatesTest {
  @TempDir Path folder;

  private Table table(int rows, IntFunction<String> covariate) throws IOException {
    String body =
        IntStream.range(0, rows)
            .mapToObj(
                row ->
                    row % 4
                        + ","
                        + row % 3
                        + ","
                        + (row % 5 < 2 ? "dead" : "Alive")
                        + ","
                        + (row % 5 < 2 ? 1 : 0)
                        + ","
                        + covariate.apply(row)
                        + "\n")
            .collect(Collectors.joining());
    return Table.read(Files.writeString(folder.resolve("data.csv"), "g,y,fate,died,x\n" + body));
  }

  private static Problem load(String model, Table table, String... more) {
    Map<String, String> settings =
        new HashMap<>(model.contains("~") ? Map.of() : Map.of("response", "y", "group", "g"));
    Stream.of(more).forEach(each -> settings.put(each.split("=", -1)[0], each.split("=", -1)[1]));
    return Problem.load(model, table, settings, Plugins.installed());
  }

  /**
   * Returns what a bundled model and a formula each say of a covariate, as notes or as a refusal.
   */
  private static List<String> remarks(Table table, String term) {
    return Stream.<Supplier<Problem>>of(
            () -> load("poisson-glmm", table, "covariates=" + term),
            () -> load("y ~ " + term, table))
        .map(
            loading -> {
              try {
                return loading.get().notices().toString();
              } catch (InputException e) {
                return "Refused: " + e.getMessage();
              }
            })
        .toList();
  }

  private void assertSays(String pattern, int rows, IntFunction<String> covariate)
      throws IOException {
    remarks(table(rows, covariate), "x")
        .forEach(remark -> assertTrue(remark.matches(pattern), remark));
  }

  private static double estimate(Problem problem, double intercept) {
    return Exacta.estimate(problem.model(), Map.of("intercept", intercept, "sigma", 0.5))
        .particles(8)
        .seed(1)
        .run(1)
        .logEstimates()[0];
  }

  @Test
  void doubtfulColumnsGetTheSameWordsInFormulasAndBundledModels() throws IOException {
    assertSays("\\[]", 24, row -> List.of("A+", "A-", "B").get(row % 3));
    assertSays("\\[]", 24, row -> Integer.toString(row % 3));
    assertSays(
        "\\[The levels '.ow' and '.ow' of 'x' differ.*",
        24,
        row -> List.of("low", "Low", "high").get(row % 3));
    assertSays("Refused.*dates.*24 levels.*", 24, row -> "3/" + (row + 1) + "/2024");
    assertSays("Refused.*'1.5 mg/kg'.*24 levels.*", 24, row -> (row + 1.5) + " mg/kg");
    assertSays("\\[.*'0 mg'.*3 levels.*", 24, row -> row % 3 + " mg");
    assertSays("Refused.*'x' has 600 levels.*", 1200, row -> "p" + row / 2);
    assertSays("\\[.*write factor\\(x\\).*", 24, row -> "\"" + row % 3 + "\"");
    assertSays("\\[.*write factor\\(x\\).*", 24, row -> "00" + row % 3);
  }

  @Test
  void aDeclaredFactorHasItsCodesInOrderAndNamesItsBaseline() throws IOException {
    Table table = table(24, row -> "\"" + (row % 3 + 9) + "\"");
    assertEquals(List.of("[]", "[]"), remarks(table, "factor(x)"));
    Model model = load("poisson-glmm", table, "covariates=factor(x)").model();
    assertEquals(List.of("intercept", "beta_x_10", "beta_x_11", "sigma"), model.prior().names());
    assertEquals(List.of("Factor: x, 3 levels; baseline '9'"), model.description());
  }

  @Test
  void anOffsetMovesTheIntercept() throws IOException {
    Table table = table(24, row -> "2");
    for (String model : List.of("poisson-glmm", "binomial-glmm")) {
      Problem plain = load(model, table, "response=died");
      assertEquals(
          estimate(plain, Math.log(2)),
          estimate(load(model, table, "response=died", "offset=log(x)"), 0),
          1e-6);
      assertEquals(
          estimate(plain, 2), estimate(load(model, table, "response=died", "offset=x"), 0), 1e-6);
      assertNotEquals(estimate(plain, 0), estimate(plain, Math.log(2)), 0.1);
    }
    assertTrue(load("poisson-glmm", table, "offset=x").notices().get(0).contains("offset=log(x)"));
  }

  @Test
  void ofTwoWordsTheSecondCountsUnlessAnotherIsChosen() throws IOException {
    Table table = table(24, row -> row == 5 ? "c" : row % 2 == 0 ? "a" : "b");
    double coded = estimate(load("binomial-glmm", table, "response=died"), 1);
    assertEquals(coded, estimate(load("binomial-glmm", table, "response=fate"), 1));
    assertTrue(
        load("binomial-glmm", table, "response=fate")
            .notices()
            .get(0)
            .contains("'dead' counts as 1"));
    assertNotEquals(
        coded, estimate(load("binomial-glmm", table, "response=fate", "success=Alive"), 1), 1);
    assertThrows(InputException.class, () -> load("binomial-glmm", table, "response=x"));
  }

  @Test
  void aGroupWithoutTheBaselineSaysSoAndLabelsReachTheSummary() throws IOException {
    Table table =
        table(
            48,
            row ->
                List.of("\u7532", "\u4E19", "\u4E59")
                    .get(row % 3 == 1 ? 2 * (row % 2) : row / 3 % 3));
    Batch batch =
        Exacta.batch(
                "poisson-glmm",
                table,
                "y",
                Map.of("response", "died", "group", "g", "covariates", "x"))
            .seed(1)
            .eachFit(fit -> fit.warmup(100).draws(60))
            .out(folder.resolve("out"))
            .run();
    assertEquals(
        List.of(false, true, false),
        batch.groups().stream()
            .map(group -> group.message().contains("'\u4E19' in 'x'. Without the baseline"))
            .toList());
    String summary = Files.readString(folder.resolve("out/summary.csv"));
    assertEquals(
        3,
        summary.lines().filter(line -> line.matches("\\d,beta_x_,.*,beta_x_\u4E59")).count(),
        summary);
  }

  @Test
  void anOrdinalLikelihoodIsRightUnderAVeryFarThreshold() {
    Model model =
        Problem.load(
                "y ~ 1",
                Table.builder().add("y", new int[] {1, 2, 2, 3}).build(),
                Map.of("family", "cumulative"),
                Plugins.installed())
            .model();
    double estimate =
        Exacta.estimate(model, Map.of("b_Intercept.1", 0.0, "b_Intercept.2", 800.0))
            .run(1)
            .logEstimates()[0];
    assertEquals(3 * Math.log(0.5) - 800, estimate, 1e-9);
  }
}
