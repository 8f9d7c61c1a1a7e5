package org.exacta.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.estimators.internal.observation.StripLikelihoods;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/** {@link PoissonLikelihoods} in strips. */
final class PoissonStrips implements StripLikelihoods.Scored {
  /** A strip, with each unit's sum of y, log(that sum + 1/2), and -sum log y!. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record StripTotals(
      Strip strip, double[] totals, double[] logTotals, double[] logConstants) {}

  private final ArrayMath math = new ArrayMath();
  private final List<StripTotals> strips;
  private final Predictions predictions;

  // For each segment.
  private final double[][] predictors;
  private final double[] means;
  private final double[] products;
  private final double[] exposures;

  // For each unit.
  private final double[] constants;
  private final double[] logExposures;

  private StripTotals data;
  private int units;

  private PoissonStrips(List<StripTotals> strips, int width, Predictions predictions) {
    this.strips = strips;
    this.predictions = predictions;
    data = strips.get(0);
    predictors = new double[Segments.LONGEST][width];
    means = new double[width];
    products = new double[width];
    exposures = new double[width];
    constants = new double[data.strip.units];
    logExposures = new double[data.strip.units];
  }

  static Supplier<StripLikelihoods> of(
      Groups groups, int stripUnits, int[] counts, Predictions predictions) {
    List<Strip> strips =
        Strip.cut(groups, stripUnits, row -> counts[row], new int[counts.length], predictions);
    List<StripTotals> data = new ArrayList<>();
    for (Strip strip : strips) {
      double[] totals = strip.totals(row -> counts[row]);
      double[] logTotals = Arrays.stream(totals).map(total -> Math.log(total + 0.5)).toArray();
      double[] logConstants = strip.totals(row -> -LogGamma.value(counts[row] + 1.0));
      data.add(new StripTotals(strip, totals, logTotals, logConstants));
    }
    return () -> new PoissonStrips(data, Strip.widest(strips), predictions);
  }

  @Override
  public void load(Theta theta, int index) {
    data = strips.get(index);
    Strip strip = data.strip;
    units = strip.units;
    Arrays.fill(products, 0);
    Arrays.fill(exposures, 0);
    for (int layer = 0; layer < strip.depth(); layer++) {
      predictions.fill(theta, strip, layer, predictors[layer]);
      math.exp(predictors[layer], means, strip.segments);
      Columnwise.addProducts(products, strip.responses[layer], predictors[layer], strip.segments);
      Columnwise.addProducts(exposures, strip.present[layer], means, strip.segments);
    }
    System.arraycopy(data.logConstants, 0, constants, 0, units);
    strip.collect(constants, products);
    Arrays.fill(logExposures, 0);
    strip.collect(logExposures, exposures);
    math.log(logExposures, logExposures, units);
    for (int u = 0; u < units; u++) {
      if (!(Math.abs(logExposures[u]) < 600 && Math.abs(constants[u]) < Double.POSITIVE_INFINITY)) {
        loadRowByRow(strip, u);
      }
    }
  }

  private void loadRowByRow(Strip strip, int u) {
    double constant = data.logConstants[u];
    double logExposure = Double.NEGATIVE_INFINITY;
    for (int s = strip.firstSegments[u]; s < strip.firstSegments[u + 1]; s++) {
      for (int layer = 0; layer < strip.lengths[s]; layer++) {
        double predictor = Predictions.checked(predictors[layer][s], strip.rows[layer][s]);
        double count = strip.responses[layer][s];
        constant += count == 0 ? 0 : count * predictor;
        logExposure = Functions.logSumExp(logExposure, predictor);
      }
    }
    // Only a mean that overflows makes the constant do so, and the likelihood is then zero.
    constants[u] = constant < Double.POSITIVE_INFINITY ? constant : Double.NEGATIVE_INFINITY;
    logExposures[u] = logExposure;
  }

  @Override
  public void guess(double[] peaks, double[] informations) {
    Columnwise.subtract(peaks, data.logTotals, logExposures, units);
    Arrays.fill(informations, 0.5);
    Columnwise.add(informations, data.totals, units);
  }

  @Override
  public void differentiate(double[] latents, double[] slopes, double[] informations) {
    expected(latents, informations);
    Columnwise.subtract(slopes, data.totals, informations, units);
  }

  @Override
  public void evaluate(double[] latents, double[] logs, double[] factors) {
    expected(latents, means);
    Columnwise.line(logs, constants, data.totals, latents, units);
    Columnwise.subtract(logs, logs, means, units);
  }

  private void expected(double[] latents, double[] results) {
    System.arraycopy(latents, 0, results, 0, units);
    Columnwise.add(results, logExposures, units);
    math.exp(results, results, units);
  }

  @Override
  public void score(double[][] latents, double[][] weights, double[] ofRows) {
    Strip strip = data.strip;
    Arrays.fill(products, 0);
    for (int j = 0; j < latents.length; j++) {
      math.exp(latents[j], means, units);
      Columnwise.addProducts(products, weights[j], means, units);
    }
    double[] factors = strip.spread(products, exposures);
    for (int layer = 0; layer < strip.depth(); layer++) {
      math.exp(predictors[layer], means, strip.segments);
      Columnwise.multiply(means, factors, strip.segments);
      strip.residuals(layer, means, ofRows);
    }
  }

  @Override
  public double curvatureRange() {
    return 1;
  }
}
