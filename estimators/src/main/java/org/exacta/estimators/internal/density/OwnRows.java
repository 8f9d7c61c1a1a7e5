package org.exacta.estimators.internal.density;

import java.util.function.ToDoubleBiFunction;
import org.exacta.random.Randomness;

/** A user's own log density of y and the predictors, differentiated by differences. */
public final class OwnRows extends RowDensity {
  /**
   * The fourth root of a double's precision balances rounding against truncation in a second
   * difference.
   */
  static final double STEP = 1e-4;

  /** A row's log density. */
  public interface Density {
    double at(double response, double[] eta);
  }

  private final Density density;
  private final ToDoubleBiFunction<double[], Randomness> sampler;
  private final double[] point;
  private final double[] last;

  public OwnRows(
      int capacity,
      int parameters,
      Density density,
      ToDoubleBiFunction<double[], Randomness> sampler) {
    this.density = density;
    this.sampler = sampler;
    point = new double[parameters];
    last = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return NONE;
  }

  private double at(double[][] eta, int row, int parameter, double step) {
    for (int k = 0; k < point.length; k++) {
      point[k] = eta[k][row];
    }
    point[parameter] += step;
    return density.at(y[row], point);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    for (int i = 0; i < count; i++) {
      last[i] = at(eta, i, 0, 0);
    }
    System.arraycopy(last, 0, logs, 0, count);
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double step = STEP * (1 + Math.abs(eta[parameter][i]));
      difference(
          at(eta, i, parameter, -step),
          last[i],
          at(eta, i, parameter, step),
          step,
          i,
          slopes,
          informations);
    }
  }

  /** Writes one row's central differences, or zeros if a value is not finite. */
  static void difference(
      double below,
      double middle,
      double above,
      double step,
      int row,
      double[] slopes,
      double[] informations) {
    boolean finite = Double.isFinite(below + middle + above);
    slopes[row] = finite ? (above - below) / (2 * step) : 0;
    informations[row] = finite ? Math.max(0, (2 * middle - above - below) / (step * step)) : 0;
  }

  @Override
  public double mean(double[] eta, double size) {
    return Double.NaN;
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return sampler.applyAsDouble(eta, random);
  }
}
