package org.exacta.estimators.internal.density;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.random.Randomness;

/**
 * A family of which some rows give only a bound. Those get the log of a tail, differentiated by
 * differences.
 */
public final class CensoredRows extends RowDensity {
  private final RowDensity seen;
  private final double[] point;
  private final double[] last;
  private double[] censoring = NONE;
  private int[] censored = {};

  public CensoredRows(int capacity, RowDensity seen, int parameters) {
    this.seen = seen;
    point = new double[parameters];
    last = new double[capacity];
  }

  @Override
  double[] statistics(double response, double size) {
    return seen.statistics(response, size);
  }

  @Override
  public void load(Responses rows) {
    super.load(rows);
    seen.load(rows);
    censoring = rows.censoring();
    censored =
        Arrays.stream(rows.censored())
            .filter(row -> censoring[row] < 0 || !seen.coversUpperTails())
            .toArray();
  }

  @Override
  public void prepare(double[][] eta, boolean uniform) {
    seen.prepare(eta, uniform);
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    seen.evaluate(eta, logs);
    for (int row : censored) {
      read(eta, row);
      last[row] = logTail(row);
      logs[row] = last[row];
    }
  }

  private void read(double[][] eta, int row) {
    for (int k = 0; k < point.length; k++) {
      point[k] = eta[k][row];
    }
  }

  /** The library's special functions give up at absurd arguments, which have no mass. */
  private double logTail(int row) {
    try {
      return seen.logTail(y[row], sizes[row], point, censoring[row] > 0);
    } catch (ArithmeticException | IllegalArgumentException e) {
      return NEGATIVE_INFINITY;
    }
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    seen.differentiate(parameter, eta, slopes, informations);
    for (int row : censored) {
      read(eta, row);
      double step = OwnRows.STEP * seen.scale(parameter, sizes[row], point);
      point[parameter] += step;
      double above = logTail(row);
      point[parameter] -= 2 * step;
      OwnRows.difference(logTail(row), last[row], above, step, row, slopes, informations);
    }
  }

  @Override
  public double mean(double[] eta, double size) {
    return seen.mean(eta, size);
  }

  @Override
  public double draw(double[] eta, double size, Randomness random) {
    return seen.draw(eta, size, random);
  }
}
