package org.exacta.family;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.observation.LogConcaveLikelihoods;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/**
 * Poisson rows with a log link. With latent b, a unit's log likelihood is {@code constant + b
 * sum(y) - exp(b) sum(exp(η))}, so a particle costs one exponential however many rows the unit has.
 */
final class PoissonLikelihoods implements LogConcaveLikelihoods {
  private final ArrayMath math = new ArrayMath();
  private final Groups groups;
  private final int[] counts;
  private final Predictions predictions;
  private final int[] rows;
  private final double[] totals;
  private final double[] logTotals;
  private final double[] logFactorials;
  private final double[] predictors;
  private final double[] means;
  private final double[] constants;
  private final double[] logExposures;

  PoissonLikelihoods(Groups groups, int[] counts, Predictions predictions) {
    this.groups = groups;
    this.counts = counts;
    this.predictions = predictions;
    rows = IntStream.range(0, groups.rowCount()).map(groups::row).toArray();
    int units = groups.unitCount();
    totals = new double[units];
    logTotals = new double[units];
    logFactorials = new double[units];
    constants = new double[units];
    logExposures = new double[units];
    predictors = new double[groups.rowCount()];
    means = new double[groups.rowCount()];
    for (int unit = 0; unit < units; unit++) {
      for (int i = groups.start(unit); i < groups.end(unit); i++) {
        totals[unit] += counts[groups.row(i)];
        logFactorials[unit] += LogGamma.value(counts[groups.row(i)] + 1.0);
      }
      logTotals[unit] = Math.log(totals[unit] + 0.5);
    }
  }

  @Override
  public void setParameters(Theta theta) {
    predictions.fill(theta, rows, predictors);
    math.exp(predictors, means, means.length);
    for (int unit = 0; unit < totals.length; unit++) {
      double constant = -logFactorials[unit];
      double exposure = 0;
      for (int i = groups.start(unit); i < groups.end(unit); i++) {
        int count = counts[groups.row(i)];
        constant += count == 0 ? 0 : count * predictors[i];
        exposure += means[i];
      }
      constants[unit] = constant;
      logExposures[unit] = exposure;
    }
    math.log(logExposures, logExposures, totals.length);
    for (int unit = 0; unit < totals.length; unit++) {
      if (Math.abs(logExposures[unit]) > 600) {
        logExposures[unit] = logExposureInLogs(unit);
      }
    }
  }

  /** Returns log sum exp(η) where the plain sum would be near overflow or underflow. */
  private double logExposureInLogs(int unit) {
    double logSum = NEGATIVE_INFINITY;
    for (int i = groups.start(unit); i < groups.end(unit); i++) {
      logSum = Functions.logSumExp(logSum, predictors[i]);
    }
    return logSum;
  }

  @Override
  public void evaluate(
      int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods) {
    for (int u = 0; u < unitCount; u++) {
      double logExposure = logExposures[firstUnit + u];
      for (int j = u * width; j < (u + 1) * width; j++) {
        logLikelihoods[j] = logExposure + latents[j];
      }
    }
    math.exp(logLikelihoods, logLikelihoods, unitCount * width);
    for (int u = 0; u < unitCount; u++) {
      double constant = constants[firstUnit + u];
      double total = totals[firstUnit + u];
      for (int j = u * width; j < (u + 1) * width; j++) {
        double mean = logLikelihoods[j];
        logLikelihoods[j] =
            mean == POSITIVE_INFINITY
                ? NEGATIVE_INFINITY
                : constant + (total == 0 ? 0 : total * latents[j]) - mean;
      }
    }
  }

  @Override
  public void guess(int unit, double[] result) {
    result[0] = logTotals[unit] - logExposures[unit];
    result[1] = totals[unit] + 0.5;
  }

  @Override
  public void differentiate(
      int[] units, int count, double[] latents, double[] slopes, double[] informations) {
    for (int k = 0; k < count; k++) {
      informations[k] = logExposures[units[k]] + latents[k];
    }
    math.exp(informations, informations, count);
    for (int k = 0; k < count; k++) {
      slopes[k] = totals[units[k]] - informations[k];
    }
  }

  @Override
  public double curvatureRange() {
    return 1;
  }
}
