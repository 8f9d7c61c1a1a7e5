package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.testkit.internal.Tolerance;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Proper posteriors that converge with no flags, each with a figure that is known. */
class AwkwardPosteriorTest {
  @TempDir Path folder;

  private static double spread(int row) {
    return row % 7 - 3.5;
  }

  private static boolean mixed(int row) {
    return row % 5 < 2;
  }

  private Summary fit(int groups, IntPredicate y, IntToDoubleFunction x) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("data.csv"),
            IntStream.range(0, 70)
                .mapToObj(row -> y.test(row) + "," + x.applyAsDouble(row) + "," + row % groups)
                .collect(Collectors.joining("\n", "y,x,g\n", "\n")));
    Fit fit =
        Exacta.fit(
                Problem.load(
                    "binomial-glmm",
                    Table.read(data),
                    Map.of("response", "y", "group", "g", "covariates", "x"),
                    Plugins.installed()))
            .seed(1)
            .run();
    assertEquals(List.of(), fit.warnings());
    return fit.summary();
  }

  /** The twin is 30% off. */
  private static void assertFigure(double exact, double found, double error) {
    assertEquals(exact, found, Tolerance.standardErrors(1) * error);
    assertNotEquals(1.3 * exact, found, Tolerance.standardErrors(1) * error);
  }

  /** On a scale of a million any positive slope fits, so the prior is just cut at 0. */
  @Test
  void completeSeparation() throws IOException {
    VariableSummary slope = fit(9, row -> spread(row) > 0, row -> 1e6 * spread(row)).get("beta_x");
    assertFigure(5 * Math.sqrt(2 / Math.PI), slope.mean(), slope.mcseMean());
  }

  /** The data fix intercept + 1e6 × slope, and leave the intercept its prior. */
  @Test
  void aConstantCovariateOfAMillion() throws IOException {
    VariableSummary intercept = fit(9, AwkwardPosteriorTest::mixed, row -> 1e6).get("intercept");
    assertFigure(5, intercept.sd(), intercept.mcseSd());
  }

  /** The prior is flat for both slopes, to 0.1%. */
  @Test
  void aSingleGroupAndACovariateOnAScaleOfAMillion() throws IOException {
    VariableSummary plain =
        fit(1, AwkwardPosteriorTest::mixed, AwkwardPosteriorTest::spread).get("beta_x");
    VariableSummary scaled =
        fit(1, AwkwardPosteriorTest::mixed, row -> 1e6 * spread(row)).get("beta_x");
    assertFigure(plain.sd(), 1e6 * scaled.sd(), Math.hypot(plain.mcseSd(), 1e6 * scaled.mcseSd()));
  }
}
