package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.error.InputException;
import org.exacta.family.Families;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.CorrelatedEstimator.Scheme;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.sampling.Correlation;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class CorrelationTest {
  private static FitBuilder correlated(Toy toy, String estimator) {
    return Exacta.fit(toy.model())
        .seed(1)
        .estimator(estimator)
        .particles(4)
        .correlation(Correlation.of(0.7))
        .targetEss(4000)
        .latents(true);
  }

  @ParameterizedTest
  @CsvSource({
    "SCALE, product-form",
    "SIMULATOR, product-form",
    "COUNT, product-form",
    "VECTOR, product-form",
    "POSITIVE, adapted",
    "SIMULATOR, recycled"
  })
  void blockRefreshKeepsThePosteriorAndTheLatentsExact(Toy toy, String estimator) {
    Fit fit = correlated(toy, estimator).run();
    assertEquals(
        CorrelatedEstimator.Scheme.BLOCK_REFRESH, fit.correlation().orElseThrow().scheme());
    toy.assertExact(fit);
  }

  /**
   * Four particles for three rows are too few to be trusted, but the moves are exact all the same.
   */
  @ParameterizedTest
  @ValueSource(strings = {"recycled-shuffled", "permanent"})
  void aPoolThatIsTooSmallIsExactAndGetsAWarning(String estimator) {
    Fit fit = correlated(Toy.SCALE, estimator).run();
    Toy.SCALE.assertFigures(fit);
    assertNotEquals(List.of(), fit.warnings());
    Toy.SCALE.assertExact(correlated(Toy.SCALE, estimator).particles(16).run());
  }

  @Test
  void drawsDoNotDependOnTheThreads() {
    assertArrayEquals(
        correlated(Toy.SIMULATOR, "product-form").threads(1).run().draws().chains("mu"),
        correlated(Toy.SIMULATOR, "product-form").threads(3).run().draws().chains("mu"));
  }

  /** Each row is N(mu, 2), through a simulator that shows nothing of itself. */
  private static Model rows(double[] y) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    return LatentModel.perRow(y.length)
        .latent(theta -> random -> theta.get(mu) + random.nextGaussian())
        .observe(Families.gaussian(y, (theta, row) -> 0, theta -> 1))
        .withPrior(prior.build());
  }

  private static double[] data(int count) {
    return DoubleStream.generate(Randomness.seeded(1)::nextGaussian).limit(count).toArray();
  }

  /** The twin is a third of a standard deviation away. */
  @Test
  void autoCorrelatesManyUnitsAndAimsAtTheAdvisedNoise() {
    double[] y = data(600);
    Fit fit = Exacta.fit(rows(y)).seed(1).estimator("product-form").run();

    assertEquals(List.of(), fit.warnings());
    assertEquals(1.4, fit.correlation().orElseThrow().logRatioStandardDeviation(), 0.5);
    assertTrue(fit.particleCount().orElseThrow() < 50);
    double variance = 1 / (1 + y.length / 2.0);
    double mean = variance * Arrays.stream(y).sum() / 2;
    VariableSummary mu = fit.summary().get("mu");
    double limit = Tolerance.standardErrors(2);
    assertEquals(mean, mu.mean(), limit * mu.mcseMean());
    assertEquals(Math.sqrt(variance), mu.sd(), limit * mu.mcseSd());
    assertNotEquals(mean + Math.sqrt(variance) / 3, mu.mean(), limit * mu.mcseMean());
  }

  @Test
  void autoStaysOffWhereEstimatesAreQuiet() {
    assertEquals(
        Optional.empty(),
        Exacta.fit(rows(data(10))).seed(1).estimator("product-form").run().correlation());
    assertEquals(Optional.empty(), Exacta.fit(Models.counts()).seed(1).run().correlation());
  }

  /** One chain on frozen numbers mixes well, around the wrong centre. */
  @Test
  void numbersThatHardlyMoveGetNoGoodVerdict() {
    Fit fit =
        Exacta.fit(rows(data(30)))
            .seed(1)
            .estimator("product-form")
            .particles(2)
            .correlation(Correlation.of(0.999999))
            .chains(1)
            .warmup(500)
            .draws(5000)
            .run();

    assertTrue(fit.summary().get("mu").essBulk() > 400);
    assertTrue(
        fit.warnings().stream().anyMatch(each -> each.contains("were renewed only")),
        fit.warnings().toString());
  }

  @Test
  void anOutlierThatCorrelationCannotHelpIsNamed() {
    double[] y = data(100);
    y[16] = 9;
    List<String> warnings =
        Exacta.fit(rows(y))
            .seed(1)
            .estimator("product-form")
            .particles(8)
            .correlation(Correlation.of(0.9))
            .draws(2000)
            .run()
            .warnings();
    assertTrue(
        warnings.stream().anyMatch(each -> each.contains("row 17 alone")), warnings.toString());
  }

  /** Past mu = 1 it has a noise that keeping its numbers does not lessen. */
  private record NoisyFlank(double noise) implements CorrelatedEstimator {
    @Override
    public double logEstimate(Theta theta, Randomness random) {
      double sd = theta.toArray()[0] > 1 ? noise : 0;
      return sd * Randomness.seeded(random.nextLong()).nextGaussian() - sd * sd / 2;
    }

    @Override
    public Scheme scheme() {
      return Scheme.CRANK_NICOLSON;
    }

    @Override
    public int blockCount() {
      return 1;
    }
  }

  @ParameterizedTest
  @CsvSource({"8, true", "0.5, false"})
  void aFlankWhereCorrelationFailsIsFound(double noise, boolean found) {
    Prior.Builder prior = Prior.builder();
    prior.add("mu", normal(0, 1));
    List<String> warnings =
        Exacta.fit(Model.estimated(prior.build(), new NoisyFlank(noise)))
            .seed(1)
            .correlation(Correlation.of(0.9))
            .draws(2000)
            .run()
            .warnings();
    assertEquals(
        found, warnings.stream().anyMatch(each -> each.contains("cut short")), warnings.toString());
  }

  @Test
  void anEstimatorWithoutBlocksRefuses() {
    FitBuilder builder = Exacta.fit(Models.gammaRate(1, 0)).correlation(Correlation.of(0.9));
    assertTrue(
        assertThrows(InputException.class, builder::run)
            .getMessage()
            .contains("no correlated moves"));
  }
}
