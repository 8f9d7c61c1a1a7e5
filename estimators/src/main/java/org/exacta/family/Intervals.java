package org.exacta.family;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.observation.IntervalLikelihoods;
import org.exacta.internal.form.Generator;
import org.exacta.model.Groups;
import org.exacta.model.Observations;
import org.exacta.model.RowSampler;
import org.exacta.model.UnitLikelihoods;
import org.exacta.prior.Theta;

/**
 * Rows whose likelihood is zero unless lower &lt; latent ≤ upper, and constant within that
 * interval. A unit's interval is the intersection of its rows'.
 */
record Intervals(
    int rowCount,
    Predictor lower,
    Predictor upper,
    ToDoubleFunction<Theta> logHeight,
    boolean constant,
    Optional<RowSampler> sampler)
    implements Observations, Generator.Rows {

  static Intervals fixed(
      int rowCount,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper,
      Optional<RowSampler> sampler) {
    return new Intervals(
        rowCount,
        (theta, row) -> lower.applyAsDouble(row),
        (theta, row) -> upper.applyAsDouble(row),
        theta -> 0,
        true,
        sampler);
  }

  @Override
  public UnitLikelihoods evaluator(Groups groups) {
    return new Evaluator(this, groups);
  }

  private static final class Evaluator implements IntervalLikelihoods {
    private final Intervals rows;
    private final Groups groups;
    private final double[] lowers;
    private final double[] uppers;
    private double rowLogHeight;

    Evaluator(Intervals rows, Groups groups) {
      this.rows = rows;
      this.groups = groups;
      lowers = new double[groups.unitCount()];
      uppers = new double[groups.unitCount()];
    }

    @Override
    public void setParameters(Theta theta) {
      rowLogHeight = rows.logHeight().applyAsDouble(theta);
      for (int unit = 0; unit < lowers.length; unit++) {
        lowers[unit] = NEGATIVE_INFINITY;
        uppers[unit] = POSITIVE_INFINITY;
        for (int i = groups.start(unit); i < groups.end(unit); i++) {
          lowers[unit] = Math.max(lowers[unit], rows.lower().at(theta, groups.row(i)));
          uppers[unit] = Math.min(uppers[unit], rows.upper().at(theta, groups.row(i)));
        }
        if (Double.isNaN(lowers[unit]) || Double.isNaN(uppers[unit])) {
          throw new ModelException(
              "the predictor of " + groups.describe(unit) + " is NaN. It must be a number.");
        }
      }
    }

    @Override
    public void evaluate(
        int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods) {
      for (int u = 0; u < unitCount; u++) {
        double lower = lowers[firstUnit + u];
        double upper = uppers[firstUnit + u];
        double inside = logHeight(firstUnit + u);
        for (int j = u * width; j < (u + 1) * width; j++) {
          double x =
              Double.isFinite(latents[j]) ? latents[j] : IntervalLikelihoods.finite(latents[j]);
          logLikelihoods[j] = x > lower && x <= upper ? inside : NEGATIVE_INFINITY;
        }
      }
    }

    @Override
    public double lower(int unit) {
      return lowers[unit];
    }

    @Override
    public double upper(int unit) {
      return uppers[unit];
    }

    @Override
    public double logHeight(int unit) {
      return rowLogHeight * (groups.end(unit) - groups.start(unit));
    }
  }
}
