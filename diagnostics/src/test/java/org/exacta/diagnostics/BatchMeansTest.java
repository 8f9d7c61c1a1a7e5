package org.exacta.diagnostics;

import static org.exacta.diagnostics.Series.autoregressive;
import static org.exacta.diagnostics.Series.combined;
import static org.exacta.diagnostics.Series.draws;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class BatchMeansTest {
  private static final double[][] X = autoregressive(2, 2000, 0.5, 1);
  private static final double[][] Y = autoregressive(2, 2000, 0.8, 2);
  private static final double[][] Z = autoregressive(2, 2000, 0, 3);

  /** The batch means are 1, 3, 5 and 7; the draws' variance is 48 / 7. */
  @Test
  void matchesASumByHand() {
    BatchMeans result = BatchMeans.of(new double[][] {{0, 2, 2, 4}, {4, 6, 6, 8}}, 2);
    assertEquals(Math.sqrt(20.0 / 3 / 4), result.mcse(), 1e-12);
    assertEquals(48.0 / 7 / (20.0 / 3 / 4), result.ess(), 1e-12);
    assertEquals(Double.NaN, BatchMeans.of(new double[][] {{1, 2, 3}}, 2).ess());
    assertEquals(Double.NaN, BatchMeans.of(new double[2][50]).ess());
  }

  /**
   * The batch means of an AR(1) chain have a known variance, and are nearly independent, so their
   * sample variance is within χ² bounds but for one seed in a million. Root-n batches are the twin.
   */
  @Test
  void aSlowChainGetsBatchesLongEnoughForItsTrueError() {
    double phi = 0.99;
    double[][] chains = autoregressive(100, 20_000, phi, 4);
    double time = (1 + phi) / (1 - phi);
    Predicate<BatchMeans> right =
        result -> {
          double batches = 100.0 * Math.floor(20_000.0 / result.batchSize());
          ChiSquaredDistribution spread = ChiSquaredDistribution.of(batches - 1);
          double ratio = result.mcse() * result.mcse() * 2e6 / time * (batches - 1);
          return ratio > 0.9 * spread.inverseCumulativeProbability(5e-7)
              && ratio < spread.inverseSurvivalProbability(5e-7);
        };
    assertTrue(right.test(BatchMeans.of(chains)));
    assertFalse(right.test(BatchMeans.of(chains, 141)));
  }

  @Test
  void theMultivariateEssIsTheRatioOfDeterminants() {
    double[][][] variables = {X, combined(Y, 2, X), combined(Z, -1, Y)};
    double ofDraws = determinant(Stream.of(variables).map(Chains::flatten));
    double ofBatches =
        determinant(Stream.of(variables).map(chains -> BatchMeans.means(chains, 50)));
    double ess = MultivariateEss.of(draws(variables), 50).ess();
    assertEquals(4000 * Math.cbrt(ofDraws / ofBatches) / 50, ess, 1e-8);
    assertEquals(
        ess, MultivariateEss.of(draws(X, Y, Z), 50).ess(), 1e-8, "no linear map changes it");
    assertEquals(BatchMeans.of(Y).ess(), MultivariateEss.of(draws(Y)).ess(), 1e-8);
  }

  private static double determinant(Stream<double[]> columns) {
    return new LUDecomposition(
            new Covariance(
                    MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose())
                .getCovarianceMatrix())
        .getDeterminant();
  }

  @Test
  void collinearAndConstantColumnsAreNamedAndLeftOut() {
    double[][] rounded = Chains.map(combined(X, -3, Z), value -> Math.rint(value * 1e6) / 1e6);
    MultivariateEss joint = MultivariateEss.of(draws(X, Y, new double[2][2000], Z, rounded), 50);
    assertEquals(List.of("a", "b", "d"), joint.variables());
    assertEquals(MultivariateEss.of(draws(X, Y, Z), 50).ess(), joint.ess(), 1e-8);
    assertEquals(
        List.of(
            "e is left out: it is a linear function of a, d.",
            "Left out as constant or not finite: c."),
        joint.remarks());
  }

  @Test
  void tooFewBatchesGiveAReasonAndNoFigure() {
    MultivariateEss joint = MultivariateEss.of(draws(X, Y, Z), 400);
    assertEquals(Double.NaN, joint.ess());
    assertTrue(joint.remarks().get(0).contains("hold 10 batches of 400 draws"), joint::toString);
  }

  /** For one mean it is (2 × 1.96 / ε)², and for two π χ² / ε² with χ² = -2 log 0.05. */
  @Test
  void theMinimumHasItsClosedForms() {
    assertEquals(
        Math.pow(2 * 1.959963984540054 / 0.05, 2), MultivariateEss.minimum(1, 0.95, 0.05), 1e-6);
    assertEquals(-2 * Math.PI * Math.log(0.05) / 0.01, MultivariateEss.minimum(2, 0.95, 0.1), 1e-6);
    MultivariateEss joint = MultivariateEss.of(draws(X, Y, Z));
    assertEquals(joint.ess(), MultivariateEss.minimum(3, 0.9, joint.precision(0.9)), 1e-8);
    assertTrue(Double.isFinite(MultivariateEss.minimum(5000, 0.95, 0.05)));
  }

  @Test
  void soAreThoseThatSixDigitsLeaveFewOfTheirOwn() {
    double[][] far = Chains.map(X, value -> value + 5000);
    DoubleUnaryOperator written =
        value -> Double.parseDouble(String.format(Locale.ROOT, "%.5e", value));
    MultivariateEss joint =
        MultivariateEss.of(
            draws(
                Chains.map(far, written),
                Chains.map(Y, written),
                Chains.map(Z, written),
                Chains.map(combined(far, 1, Z), written)),
            50);
    assertEquals(List.of("d is left out: it is a linear function of a, c."), joint.remarks());
    // At full precision, a small part of its own is real.
    assertEquals(List.of(), MultivariateEss.of(draws(far, combined(far, 0.003, Z)), 50).remarks());
  }

  @Test
  void chainsThatDriftTogetherHaveAboutOneEffectiveDrawForEachBatch() {
    double[][] drifting = Series.autoregressive(4, 1000, 0, 9);
    for (double[] chain : drifting) {
      Arrays.setAll(chain, i -> chain[i] + 0.01 * i);
    }
    assertTrue(BatchMeans.of(drifting).ess() < 32);
    assertTrue(MultivariateEss.of(draws(drifting)).ess() < 32);
  }
}
