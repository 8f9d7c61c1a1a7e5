package org.exacta.estimators.internal.density;

import java.util.Arrays;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * y is Weibull with the mean exp(η₀) and the shape k = exp(η₁). Its log cumulative hazard is s = k
 * (log y - η₀ + log Γ(1 + 1/k)), so a row adds -exp(s), and log(k / y) + s too unless it is
 * censored on the right.
 */
public final class WeibullRows extends RowDensity {
  private final double[] shapes;
  private final double[] shifts;
  private final double[] seen;
  private final double[] offsets;
  private final double[] logHazards;
  private final double[] hazards;

  public WeibullRows(int capacity) {
    shapes = new double[capacity];
    shifts = new double[capacity];
    seen = new double[capacity];
    offsets = new double[capacity];
    logHazards = new double[capacity];
    hazards = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return new double[] {Math.log(response)};
  }

  @Override
  public void load(Responses rows) {
    super.load(rows);
    Arrays.fill(seen, 0, count, 1);
    for (int row : rows.censored()) {
      seen[row] = 0;
    }
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    int span = uniform ? 1 : count;
    math.exp(eta[1], shapes, span);
    for (int i = 0; i < span; i++) {
      shifts[i] = Logs.gamma(1 + 1 / shapes[i]);
    }
    spread(span, shapes, shifts);
    Columnwise.add(shifts, statistics[0], count);
    Columnwise.subtract(offsets, eta[1], statistics[0], count);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    Columnwise.subtract(logHazards, shifts, eta[0], count);
    Columnwise.multiply(logHazards, shapes, count);
    math.exp(logHazards, hazards, count);
    finish(seen, offsets, logHazards, hazards, logs, count);
  }

  private static void finish(
      double[] seen,
      double[] offsets,
      double[] logHazards,
      double[] hazards,
      double[] logs,
      int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = seen[i] * (offsets[i] + logHazards[i]) - hazards[i];
    }
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      // This is the derivative of s.
      double rate = parameter == 0 ? -shapes[i] : logHazards[i] - digammas.at(1 + 1 / shapes[i]);
      slopes[i] = (seen[i] - hazards[i]) * rate + parameter * seen[i];
      informations[i] = hazards[i] * rate * rate + parameter * seen[i];
    }
  }

  @Override
  boolean coversUpperTails() {
    return true;
  }

  @Override
  double logTail(double response, double size, double[] eta, boolean upper) {
    double k = Math.exp(eta[1]);
    double hazard = Math.exp(k * (Math.log(response) - eta[0] + Logs.gamma(1 + 1 / k)));
    return upper ? -hazard : Logs.complement(-hazard);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    double k = Math.exp(eta[1]);
    return Math.exp(eta[0] - Logs.gamma(1 + 1 / k) + Math.log(random.nextExponential()) / k);
  }
}
