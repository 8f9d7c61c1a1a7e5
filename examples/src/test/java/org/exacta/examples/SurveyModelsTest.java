package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyModelsTest {
  private static final String VISITS =
      """
      site,forest,wind,y
      a,0.5,1,0
      b,-1,0.5,1
      a,0.5,NA,NA
      a,0.5,-2,0
      c,2,0,
      b,-1,3,0
      """;

  @TempDir Path folder;

  private Problem load(String model, String csv) throws IOException {
    Table table = Table.read(Files.writeString(folder.resolve("visits.csv"), csv));
    Map<String, String> settings =
        Map.of(
            "response",
            "y",
            "site",
            "site",
            "site_covariates",
            "forest",
            "visit_covariates",
            "wind");
    return Problem.load(model, table, settings, Plugins.installed());
  }

  private static double logLikelihood(Problem problem, String latent) {
    Map<String, Double> at =
        Map.of(
            latent + "_intercept",
            0.3,
            latent + "_forest",
            0.8,
            "detection_intercept",
            -0.2,
            "detection_wind",
            0.4);
    return Exacta.estimate(problem.model(), at).seed(1).run(1).logEstimates()[0];
  }

  private static double chance(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  @Test
  void occupancyLeavesOutMissedVisits() throws IOException {
    Problem problem = load("occupancy", VISITS);
    double a = chance(0.7) * chance(-0.2) * chance(1) + chance(-0.7);
    double b = chance(-0.5) * chance(0) * chance(-1);
    assertEquals(Math.log(a * b), logLikelihood(problem, "presence"), 1e-12);
    assertEquals(List.of("Visits with no response are left out: 2 of 6."), problem.notices());
  }

  /** The animals that were seen on each set of visits are independent Poisson counts. */
  @Test
  void anNMixtureHasItsClosedForm() throws IOException {
    double a = -Math.exp(0.7) * (1 - chance(-0.2) * chance(1));
    double b =
        -Math.exp(-0.5) * (1 - chance(0) * chance(-1)) - 0.5 + Math.log(chance(0) * chance(-1));
    assertEquals(a + b, logLikelihood(load("n-mixture", VISITS), "abundance"), 1e-5);
  }

  @Test
  void thePriorsDoNotDependOnACovariatesUnitOrOrigin() throws IOException {
    Prior plain = load("occupancy", VISITS).model().prior();
    Prior moved =
        load("occupancy", VISITS.replace("a,0.5", "a,2005").replace("b,-1", "b,1990"))
            .model()
            .prior();
    double[] first = plain.sample(Randomness.seeded(1)).toArray();
    double[] second = moved.sample(Randomness.seeded(1)).toArray();
    assertEquals(first[0] + 0.5 * first[1], second[0] + 2005 * second[1], 1e-9);
    assertEquals(first[1], 10 * second[1], 1e-12);
  }

  @Test
  void dataThatDoNotFitAreNamed() {
    assertTrue(
        assertThrows(
                InputException.class, () -> load("occupancy", VISITS.replace("0.5,1\n", "0.5,4\n")))
            .getMessage()
            .contains("is 4; write 1 or 0"));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> load("n-mixture", VISITS.replace("a,0.5,-2", "a,0.6,-2")))
            .getMessage()
            .contains("'forest' varies within group 'a'"));
  }
}
