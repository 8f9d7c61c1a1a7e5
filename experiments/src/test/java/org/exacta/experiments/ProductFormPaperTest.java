package org.exacta.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.exacta.integration.Integral;
import org.exacta.random.Randomness;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small runs of the experiments from Kuntz, Crucinio and Johansen. */
class ProductFormPaperTest {
  private static final double LIMIT = Tolerance.standardErrors(2);

  /** The twin is no gain at all. */
  @Test
  void varianceRatiosMatchTheirClosedForms() {
    Map.of(
            VarianceRatios.cornerRatio(1),
            VarianceRatios.corner(1, 400, 2000),
            VarianceRatios.productRatio(8),
            VarianceRatios.product(8, 200, 2000))
        .forEach(
            (exact, measured) -> {
              assertEquals(exact, measured.ratio(), LIMIT * measured.error());
              assertNotEquals(1, measured.ratio(), LIMIT * measured.error());
            });
  }

  /** The twin is the whole series, which a low cutoff misses. */
  @Test
  void aTruncatedSeriesEstimatesItsOwnSum() {
    TaylorSeries series = new TaylorSeries(1.5, 4, 3);
    Integral found = series.estimate(200_000, Randomness.seeded(1));
    double tolerance = LIMIT * found.standardError().doubleValue();
    assertEquals(series.exact(3), found.value().doubleValue(), tolerance);
    assertNotEquals(series.exact(70), found.value().doubleValue(), tolerance);
    assertTrue(found.biased());
    assertEquals(6.68e7, TaylorSeries.PUBLISHED.exact(700), 0.005e7);
  }

  /** If a method were no better than its plain form, it would win every run with chance 2^-20. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"PFIS², IS²", "PFIS, IS", "PFGIMH, GIMH"})
  void theBetterMethodIsNearerTheLatentMeansInEveryRun(String better, String worse) {
    EightMethods methods = EightMethods.on(Path.of("../examples/data/hierarchical-normal.csv"));
    for (int seed = 1; seed <= 20; seed++) {
      assertTrue(
          methods.run(method(better), seed).latentMeans()
              < methods.run(method(worse), seed).latentMeans());
    }
  }

  private static EightMethods.Method method(String name) {
    return EightMethods.METHODS.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
