package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.model.Model;
import org.exacta.random.Randomness;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AwkwardDataTest {
  @TempDir Path folder;

  private Problem problem(String model, String response, String group, String covariates)
      throws IOException {
    Randomness random = Randomness.seeded(1);
    StringBuilder text = new StringBuilder("group,all,x,sign,coin,count,one,large,dose (mg)\n");
    for (int row = 0; row < 120; row++) {
      double x = random.nextGaussian();
      text.append(
          Stream.of(
                  row % 12,
                  "a",
                  x,
                  x > 0 ? 1 : 0,
                  random.nextInt(2),
                  random.nextInt(6),
                  1,
                  1e6 * (3 + x),
                  List.of("low", "high", "very high").get(row % 3))
              .map(String::valueOf)
              .collect(Collectors.joining(",", "", "\n")));
    }
    return Problem.load(
        model,
        Table.read(Files.writeString(folder.resolve("data.csv"), text)),
        Map.of("response", response, "group", group, "covariates", covariates),
        Plugins.installed());
  }

  @ParameterizedTest
  @CsvSource({
    "binomial-glmm, sign, group, x",
    "binomial-glmm, coin, all, x",
    "binomial-glmm, coin, group, one",
    "binomial-glmm, coin, group, large",
    "poisson-glmm, count, group, large",
    "poisson-glmm, count, group, ''"
  })
  void separationOneGroupAndOddCovariatesConvergeWithNoFlags(
      String model, String response, String group, String covariates) throws IOException {
    assertEquals(
        List.of(),
        Exacta.fit(problem(model, response, group, covariates)).seed(1).run().warnings());
  }

  @Test
  void aTextColumnGivesACoefficientForEachLevelButTheFirst() throws IOException {
    Model model = problem("poisson-glmm", "count", "group", "dose (mg), x").model();
    assertEquals(
        List.of("intercept", "beta_dose__mg__low", "beta_dose__mg__very_high", "beta_x", "sigma"),
        model.prior().names());
    assertEquals(
        "beta_dose (mg)_very high", model.prior().labels().get("beta_dose__mg__very_high"));
  }
}
