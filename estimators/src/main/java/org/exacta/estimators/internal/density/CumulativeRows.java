package org.exacta.estimators.internal.density;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/** y is one of 1, 2, … with P(y ≤ k) = F(threshold k - η₀). */
public class CumulativeRows extends RowDensity {
  private final LinkLaw law;
  private final double[] last;

  CumulativeRows(int capacity, LinkLaw law) {
    this.law = law;
    last = new double[capacity];
  }

  /** Returns the rows under a link. The logit has a form on arrays. */
  public static RowDensity of(int capacity, LinkLaw law) {
    return law == LinkLaw.LOGISTIC ? new Logit(capacity) : new CumulativeRows(capacity, law);
  }

  @Override
  final double[] statistics(double response, double size) {
    return NONE;
  }

  /** Returns the threshold above a category, which is infinite beyond the ends. */
  final double threshold(int category) {
    return category < 1
        ? NEGATIVE_INFINITY
        : category > thresholds.length ? POSITIVE_INFINITY : thresholds[category - 1];
  }

  @Override
  public void evaluate(double[][] eta, double[] logs) {
    for (int i = 0; i < count; i++) {
      last[i] = logChance(i, eta[0][i]);
      logs[i] = last[i];
    }
  }

  final double logChance(int row, double eta) {
    double lower = threshold((int) y[row] - 1) - eta;
    double upper = threshold((int) y[row]) - eta;
    // The difference is taken in the nearer tail, where it keeps its digits.
    boolean below = lower + upper < 0;
    double larger = below ? law.logBelow(upper) : law.logAbove(lower);
    return Double.isInfinite(lower + upper)
        ? larger
        : larger + Logs.complement((below ? law.logBelow(lower) : law.logAbove(upper)) - larger);
  }

  @Override
  public void differentiate(int parameter, double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double slope = 0;
      double bend = 0;
      for (int side = 0; side < 2; side++) {
        double end = threshold((int) y[i] - side) - eta[0][i];
        if (Double.isFinite(end)) {
          double ratio = (2 * side - 1) * Math.exp(law.logDensity(end) - last[i]);
          slope += ratio;
          bend += ratio * law.score(end);
        }
      }
      slopes[i] = slope;
      informations[i] = Math.max(0, slope * slope + bend);
    }
  }

  @Override
  public void differentiateThresholds(double[][] eta, double[] slopes) {
    for (int i = 0; i < count; i++) {
      double upper = threshold((int) y[i]) - eta[0][i];
      slopes[i] = Double.isFinite(upper) ? Math.exp(law.logDensity(upper) - last[i]) : 0;
    }
  }

  @Override
  public final double mean(double[] eta, double size) {
    double mean = 1;
    for (int category = 1; category <= thresholds.length; category++) {
      mean += Math.exp(law.logAbove(threshold(category) - eta[0]));
    }
    return mean;
  }

  @Override
  public final double draw(double[] eta, double size, Randomness random) {
    double level = Math.log(random.nextOpenUniform());
    int category = 1;
    while (category <= thresholds.length && law.logBelow(threshold(category) - eta[0]) < level) {
      category++;
    }
    return category;
  }

  /**
   * With A = exp(η - upper) and B = exp(lower - η), a category's chance is (1 - A B) / ((1 + A)(1 +
   * B)). The product A B does not depend on η, so a row needs one exponential and one logarithm.
   */
  private static final class Logit extends CumulativeRows {
    private static final double FARTHEST = 700;

    /** A row's anchor is a finite one of its two thresholds, and E is exp(η - anchor). */
    private final double[] anchors;

    /** These hold A / E and B E. */
    private final double[] aboves;

    private final double[] belows;
    private final double[] offsets;
    private final double[] powers;

    Logit(int capacity) {
      super(0, LinkLaw.LOGISTIC);
      anchors = new double[capacity];
      aboves = new double[capacity];
      belows = new double[capacity];
      offsets = new double[capacity];
      powers = new double[capacity];
    }

    @Override
    public void prepare(double[][] eta, boolean uniform) {
      int top = thresholds.length + 1;
      double[] products = new double[top + 1];
      double[] logRests = new double[top + 1];
      for (int k = 2; k < top; k++) {
        products[k] = Math.exp(threshold(k - 1) - threshold(k));
        logRests[k] = Logs.complement(threshold(k - 1) - threshold(k));
      }
      products[top] = 1;
      for (int i = 0; i < count; i++) {
        int k = (int) y[i];
        anchors[i] = thresholds[Math.min(k, top - 1) - 1];
        aboves[i] = k < top ? 1 : 0;
        belows[i] = products[k];
        offsets[i] = logRests[k];
      }
    }

    @Override
    public void evaluate(double[][] eta, double[] logs) {
      Columnwise.subtract(powers, eta[0], anchors, count);
      boolean far = false;
      for (int i = 0; i < count; i++) {
        // An exponential of 0 or infinity would give NaN. The derivatives of such a row may be
        // rough, but its value is put right below.
        if (Math.abs(powers[i]) > FARTHEST) {
          powers[i] = Math.copySign(FARTHEST, powers[i]);
          far = true;
        }
      }
      math.exp(powers, powers, count);
      denominators(powers, aboves, belows, logs, count);
      math.log(logs, logs, count);
      Columnwise.subtract(logs, offsets, logs, count);
      for (int i = 0; far && i < count; i++) {
        logs[i] = Math.abs(eta[0][i] - anchors[i]) > FARTHEST ? logChance(i, eta[0][i]) : logs[i];
      }
    }

    @Override
    public void differentiateThresholds(double[][] eta, double[] slopes) {
      for (int i = 0; i < count; i++) {
        slopes[i] = 1 / (1 - aboves[i] * belows[i]) - 1 / (1 + aboves[i] * powers[i]);
      }
    }

    private static void denominators(
        double[] powers, double[] aboves, double[] belows, double[] results, int count) {
      for (int i = 0; i < count; i++) {
        results[i] = (1 + aboves[i] * powers[i]) * (1 + belows[i] / powers[i]);
      }
    }

    @Override
    public void differentiate(
        int parameter, double[][] eta, double[] slopes, double[] informations) {
      for (int i = 0; i < count; i++) {
        double underUpper = 1 / (1 + aboves[i] * powers[i]);
        double underLower = belows[i] / (belows[i] + powers[i]);
        slopes[i] = underUpper + underLower - 1;
        informations[i] = underUpper * (1 - underUpper) + underLower * (1 - underLower);
      }
    }
  }
}
