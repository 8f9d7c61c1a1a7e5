package org.exacta.estimators.internal.density;

import java.util.Arrays;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.random.Randomness;

/**
 * A family's log density f(y, η₀ … η_k) for many rows at once. η₀ belongs to the mean. Every η is
 * on the parameter's natural scale: the log of a positive one, and the log odds of a probability.
 * All constants are kept.
 *
 * <p>The calls come in the order load, prepare, evaluate, differentiate, and each may use what the
 * one before left. An instance holds scratch arrays and serves one thread.
 */
public abstract class RowDensity {
  static final double[] NONE = {};

  /**
   * A log density is rounded by 1e-16 times a gamma's shape or a beta's precision. So above this
   * one, where the response would vary by a millionth, it counts as zero.
   */
  static final double MOST_PRECISION = 1e12;

  final ArrayMath math = new ArrayMath();
  final Digammas digammas = new Digammas();
  int count;
  double[] y = NONE;
  double[] sizes = NONE;
  double[][] statistics = {};

  /** An ordinal family's thresholds, which all rows share. */
  double[] thresholds = NONE;

  /** Returns the functions of a row's data that the density needs, such as log y. */
  abstract double[] statistics(double response, double size);

  /** Makes the calls that follow refer to these rows. */
  public void load(Responses rows) {
    y = rows.y();
    sizes = rows.sizes();
    statistics = rows.statistics();
    count = y.length;
  }

  public final void setThresholds(double[] values) {
    thresholds = values;
  }

  /**
   * Works out the terms that do not involve the mean.
   *
   * @param uniform whether each of the other parameters is the same in all rows
   */
  public void prepare(double[][] eta, boolean uniform) {}

  /** Writes each row's log density. */
  public abstract void evaluate(double[][] eta, double[] logs);

  /**
   * Writes the first derivatives in one η, at the point last evaluated. An information is never
   * negative. It is minus the second derivative or near it, and only shapes proposals.
   */
  public abstract void differentiate(
      int parameter, double[][] eta, double[] slopes, double[] informations);

  /**
   * Writes an ordinal row's derivative in the threshold above its category, at the point last
   * evaluated.
   */
  public void differentiateThresholds(double[][] eta, double[] slopes) {}

  /** Returns log P(Y > y) if the upper tail is wanted, and otherwise log P(Y ≤ y). */
  double logTail(double response, double size, double[] eta, boolean upper) {
    throw new UnsupportedOperationException("This family cannot be censored.");
  }

  /** Tells whether {@link #evaluate} deals with rows that are censored on the right itself. */
  boolean coversUpperTails() {
    return false;
  }

  /** Returns a change in one η over which the density changes noticeably. */
  double scale(int parameter, double size, double[] eta) {
    return 1;
  }

  /** Returns a response's mean, or NaN if that is unknown. Most families have a log link to it. */
  public double mean(double[] eta, double size) {
    return Math.exp(eta[0]);
  }

  /** Draws a response. */
  public abstract double draw(double[] eta, double size, Randomness random);

  /** Copies the first value of each array to all rows, if only that one was worked out. */
  final void spread(int span, double[]... arrays) {
    for (int k = 0; span < count && k < arrays.length; k++) {
      Arrays.fill(arrays[k], 1, count, arrays[k][0]);
    }
  }
}
