package org.exacta.estimators.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.Vectors;
import org.exacta.model.Groups;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Correlations;

/**
 * The effects of one grouping. Each group has a normal vector with mean zero, made of independent
 * blocks.
 *
 * @param name that of the grouping, as in {@code school:class}
 */
public record EffectLevel(String name, Groups groups, List<Block> blocks) {
  /** Stands for a column of ones. */
  public static final int INTERCEPT = -1;

  /**
   * Correlated effects in one predictor.
   *
   * @param columns the column that each effect multiplies
   * @param correlations those below the diagonal, row by row
   */
  public record Block(
      int predictor,
      List<String> names,
      List<Integer> columns,
      List<ToDoubleFunction<Theta>> deviations,
      List<Parameter> correlations) {
    int size() {
      return names.size();
    }

    /** Returns the lower Cholesky factor of the covariance. */
    double[][] factor(Theta theta) {
      double[][] factor = Correlations.factor(size(), i -> theta.get(correlations.get(i)));
      for (int i = 0; i < factor.length; i++) {
        double deviation = deviations.get(i).applyAsDouble(theta);
        for (int j = 0; j <= i; j++) {
          factor[i][j] *= deviation;
        }
      }
      return factor;
    }

    /**
     * Takes the derivatives in a factor that begins at a place, and adds those in the parameters.
     */
    void pullBack(Prior prior, Theta theta, double[][] factorSlopes, int first, double[] slopes) {
      double[][] factor = Correlations.factor(size(), i -> theta.get(correlations.get(i)));
      double[][] unitSlopes = new double[size()][];
      for (int i = 0; i < size(); i++) {
        ToDoubleFunction<Theta> deviation = deviations.get(i);
        unitSlopes[i] = Arrays.copyOfRange(factorSlopes[first + i], first, first + i + 1);
        double slope = Vectors.dot(unitSlopes[i], factor[i]);
        Differences.of(at -> new double[] {deviation.applyAsDouble(at)}, theta, prior)
            .forEach((index, derivative) -> slopes[index] += slope * derivative[0]);
        MathArrays.scaleInPlace(deviation.applyAsDouble(theta), unitSlopes[i]);
      }
      double[] inCorrelations = correlationSlopes(factor, unitSlopes);
      for (int k = 0; k < inCorrelations.length; k++) {
        slopes[prior.indexOf(correlations.get(k))] += inCorrelations[k];
      }
    }
  }

  /** Returns the number of effects in all its groups. */
  public int size() {
    return dimension() * groups.unitCount();
  }

  /** Returns the predictor that each of a group's effects is in. */
  int[] predictors() {
    return blocks.stream()
        .flatMapToInt(block -> block.names().stream().mapToInt(name -> block.predictor()))
        .toArray();
  }

  /** Returns the column that each of a group's effects multiplies. */
  int[] columns() {
    return blocks.stream()
        .flatMap(block -> block.columns().stream())
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Labels a group's effects. A label has the effect's name only if a group has several.
   *
   * @param named whether it begins with the grouping's name
   */
  Stream<String> labels(int group, boolean named) {
    String label = (named ? name + ":" : "") + groups.label(group);
    return blocks.stream()
        .flatMap(block -> block.names().stream())
        .map(effect -> dimension() > 1 ? label + "." + effect : label);
  }

  /** Takes the derivatives in the {@link #factor}, and adds those in the parameters. */
  void pullBack(Prior prior, Theta theta, double[][] factorSlopes, double[] slopes) {
    int first = 0;
    for (Block block : blocks) {
      block.pullBack(prior, theta, factorSlopes, first, slopes);
      first += block.size();
    }
  }

  public int dimension() {
    int sum = 0;
    for (Block block : blocks) {
      sum += block.size();
    }
    return sum;
  }

  /** Returns the lower Cholesky factor of the whole vector's covariance. */
  double[][] factor(Theta theta) {
    if (blocks.size() == 1) {
      return blocks.get(0).factor(theta);
    }
    List<double[]> rows = new ArrayList<>();
    for (Block block : blocks) {
      int first = rows.size();
      for (double[] own : block.factor(theta)) {
        double[] row = new double[rows.size() + 1];
        System.arraycopy(own, 0, row, first, row.length - first);
        rows.add(row);
      }
    }
    return rows.toArray(double[][]::new);
  }

  /**
   * Turns derivatives in a {@link Correlations#factor} into those in the correlations, and uses
   * them up.
   */
  private static double[] correlationSlopes(double[][] factor, double[][] factorSlopes) {
    double[] slopes = new double[factor.length * (factor.length - 1) / 2];
    for (int i = factor.length - 1, at = slopes.length; i > 0; i--) {
      Columnwise.addMultiple(factorSlopes[i], -factorSlopes[i][i] / factor[i][i], factor[i], i);
      for (int j = i - 1; j >= 0; j--) {
        double slope = factorSlopes[i][j] / factor[j][j];
        slopes[--at] = slope;
        Columnwise.addMultiple(factorSlopes[j], -slope, factor[i], j + 1);
        Columnwise.addMultiple(factorSlopes[i], -slope, factor[j], j);
      }
    }
    return slopes;
  }
}
