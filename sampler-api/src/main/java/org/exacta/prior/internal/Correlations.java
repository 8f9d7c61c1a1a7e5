package org.exacta.prior.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.LogBeta;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Support;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Transform;
import org.exacta.random.Randomness;

/**
 * Turns canonical partial correlations, which are free in (-1, 1), into the correlations of a
 * positive definite matrix. Under the LKJ law they are independent beta variables (Lewandowski,
 * Kurowicka and Joe 2009, section 3.2). Both kinds are listed below the diagonal, row by row.
 *
 * @param first the place of the first among all parameters
 */
public record Correlations(int first, int size) implements Transform {
  /**
   * Returns the law of a partial correlation in a column, under the LKJ law of this concentration.
   */
  public static Distribution partial(double concentration, int size, int column) {
    double shape = concentration + (size - 2 - column) / 2.0;
    return new Partial(
        shape,
        Distributions.beta(shape, shape),
        -LogBeta.value(shape, shape) - (2 * shape - 1) * Math.log(2));
  }

  /**
   * Makes some adjacent parameters the correlations of a matrix. Those of its first column stay as
   * they are.
   */
  public static void tie(Prior.Builder prior, int size, List<Parameter> correlations) {
    List<Parameter> changed = new ArrayList<>();
    for (int row = 2; row < size; row++) {
      changed.addAll(correlations.subList(row * (row - 1) / 2 + 1, row * (row + 1) / 2));
    }
    if (!changed.isEmpty()) {
      prior.addTransform(changed, new Correlations(prior.indexOf(correlations.get(0)), size));
    }
  }

  /** The beta law with two equal shapes, stretched over (-1, 1). */
  private record Partial(double shape, Distribution unit, double logConstant)
      implements Distribution {
    private static final Support SUPPORT = new Support(-1, 1);

    @Override
    public double logDensity(double x) {
      return SUPPORT.contains(x)
          ? (shape - 1) * Math.log((1 - x) * (1 + x)) + logConstant
          : NEGATIVE_INFINITY;
    }

    @Override
    public double slope(double x) {
      return -2 * (shape - 1) * x / ((1 - x) * (1 + x));
    }

    @Override
    public double sample(Randomness random) {
      return 2 * unit.sample(random) - 1;
    }

    @Override
    public Support support() {
      return SUPPORT;
    }

    @Override
    public double searchScale() {
      return Math.min(1, unit.searchScale());
    }
  }

  /**
   * Returns the lower Cholesky factor of a correlation matrix. A pivot that is lost in rounding is
   * 0.
   */
  public static double[][] factor(int size, IntToDoubleFunction correlations) {
    double[][] factor = new double[size][];
    for (int i = 0, at = 0; i < size; i++) {
      factor[i] = new double[i + 1];
      double rest = 1;
      for (int j = 0; j < i; j++) {
        double gap = correlations.applyAsDouble(at++) - dot(factor[i], factor[j], j);
        factor[i][j] = factor[j][j] > 0 ? gap / factor[j][j] : 0;
        rest -= factor[i][j] * factor[i][j];
      }
      factor[i][i] = Math.sqrt(Math.max(0, rest));
    }
    return factor;
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  @Override
  public void forward(double[] values) {
    double[][] factor = new double[size][size];
    for (int i = 0, at = first; i < size; i++) {
      double rest = 1;
      for (int j = 0; j < i; j++, at++) {
        factor[i][j] = values[at] * Math.sqrt(rest);
        rest *= (1 - values[at]) * (1 + values[at]);
        values[at] = dot(factor[i], factor[j], j + 1);
      }
      factor[i][i] = Math.sqrt(rest);
    }
  }

  @Override
  public void inverse(double[] values) {
    double[][] factor = factor(size, i -> values[first + i]);
    for (int i = 0, at = first; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double partial = factor[i][j] / Math.sqrt(1 - dot(factor[i], factor[i], j));
        values[at++] = Math.abs(partial) < 1 ? partial : Double.NaN;
      }
    }
  }

  @Override
  public void pullBack(double[] bases, double[] slopes) {
    PullBack.byDifferences(this, bases, slopes, first, size * (size - 1) / 2);
  }
}
