package org.exacta.family;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.observation.LogConcaveLikelihoods;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/**
 * Rows whose likelihood is proportional to p^successes (1 - p)^failures, with logit(p) = η + b.
 *
 * <pre>
 * log likelihood = constant + sum successes (η + b) - sum trials log(1 + exp(η) exp(b))
 * </pre>
 *
 * <p>That takes one exponential per row and one per particle. Up to eight rows with equal trials
 * share one logarithm. Where this form could overflow or cancel, rows are summed one by one.
 */
abstract class LogitLikelihoods implements LogConcaveLikelihoods {
  /** Below this, exp(η) exp(b) cannot overflow. */
  static final double LARGEST_LOGIT = 300;

  /** With more trials in a unit, the two sums above would lose digits as they cancel. */
  static final double MOST_TRIALS = 1e7;

  private static final int BATCH = 2048;

  /** The row at each place of the {@link Segments}. The next three arrays are indexed by place. */
  final int[] rows;

  final double[] logits;
  final double[] successes;
  final double[] failures;

  /** For each unit, the sum of its rows' log normalising constants. */
  final double[] logConstants;

  private final ArrayMath math = new ArrayMath();
  private final Groups groups;
  private final Segments segments;
  private final double[] odds;
  private final double[] totals;
  private final double[] intercepts;
  private final double[] guesses;
  private final double[] meanLogits;
  private final double[] guessedInformations;
  private final boolean[] extreme;
  private double[] latentOdds = new double[0];
  private double[] products = new double[0];

  /** Rows with equal keys must have equal trials. */
  LogitLikelihoods(Groups groups, int[] counts, int[] keys) {
    this.groups = groups;
    segments = new Segments(groups, keys);
    rows = segments.rows;
    successes = Arrays.stream(rows).mapToDouble(row -> counts[row]).toArray();
    failures = new double[rows.length];
    logits = new double[rows.length];
    odds = new double[rows.length];
    int units = groups.unitCount();
    logConstants = new double[units];
    totals = new double[units];
    intercepts = new double[units];
    guesses = new double[units];
    meanLogits = new double[units];
    guessedInformations = new double[units];
    extreme = new boolean[units];
  }

  /** Brings the logits up to date, and the failures and constants if they depend on theta. */
  abstract void update(Theta theta);

  @Override
  public final void setParameters(Theta theta) {
    update(theta);
    math.exp(logits, odds, odds.length);
    for (int unit = 0; unit < totals.length; unit++) {
      summarise(unit);
    }
    math.log(guesses, guesses, guesses.length);
  }

  private void summarise(int unit) {
    double total = 0;
    double failed = 0;
    double intercept = logConstants[unit];
    double logitSum = 0;
    boolean moderate = true;
    for (int i = groups.start(unit); i < groups.end(unit); i++) {
      total += successes[i];
      failed += failures[i];
      intercept += successes[i] * logits[i];
      logitSum += logits[i];
      moderate &= Math.abs(logits[i]) < LARGEST_LOGIT;
    }
    totals[unit] = total;
    intercepts[unit] = intercept;
    meanLogits[unit] = logitSum / (groups.end(unit) - groups.start(unit));
    guesses[unit] = (total + 0.5) / (failed + 0.5);
    guessedInformations[unit] = (total + 0.5) * (failed + 0.5) / (total + failed + 1);
    extreme[unit] = !moderate || total + failed > MOST_TRIALS;
  }

  @Override
  public final void evaluate(
      int firstUnit, int unitCount, int width, double[] latents, double[] logLikelihoods) {
    if (latentOdds.length < unitCount * width) {
      latentOdds = new double[unitCount * width];
      products = new double[Math.max(BATCH, unitCount * width)];
    }
    math.exp(latents, latentOdds, unitCount * width);
    Arrays.fill(logLikelihoods, 0, unitCount * width, 0);
    int end = segments.firstOfUnit[firstUnit + unitCount];
    int batch = Math.max(1, BATCH / width);
    for (int from = segments.firstOfUnit[firstUnit]; from < end; from += batch) {
      subtractSegments(from, Math.min(end, from + batch), firstUnit, width, logLikelihoods);
    }
    for (int u = 0; u < unitCount; u++) {
      int unit = firstUnit + u;
      double limit = extreme[unit] ? 0 : LARGEST_LOGIT;
      for (int j = u * width; j < (u + 1) * width; j++) {
        double value = logLikelihoods[j] + (intercepts[unit] + totals[unit] * latents[j]);
        logLikelihoods[j] =
            Math.abs(latents[j]) < limit && value > NEGATIVE_INFINITY
                ? value
                : rowByRow(unit, latents[j]);
      }
    }
  }

  private void subtractSegments(
      int from, int to, int firstUnit, int width, double[] logLikelihoods) {
    for (int segment = from; segment < to; segment++) {
      multiply(
          segment, (segments.units[segment] - firstUnit) * width, (segment - from) * width, width);
    }
    math.log(products, products, (to - from) * width);
    for (int segment = from; segment < to; segment++) {
      int place = segments.starts[segment];
      double trials = successes[place] + failures[place];
      int source = (segment - from) * width;
      int target = (segments.units[segment] - firstUnit) * width;
      for (int j = 0; j < width; j++) {
        logLikelihoods[target + j] -= trials * products[source + j];
      }
    }
  }

  /** Holds a segment's odds in registers, padded with zeros, so that there is no loop over rows. */
  private void multiply(int segment, int source, int target, int width) {
    int first = segments.starts[segment];
    int length = segments.starts[segment + 1] - first;
    double o0 = odds[first];
    double o1 = length > 1 ? odds[first + 1] : 0;
    double o2 = length > 2 ? odds[first + 2] : 0;
    double o3 = length > 3 ? odds[first + 3] : 0;
    double o4 = length > 4 ? odds[first + 4] : 0;
    double o5 = length > 5 ? odds[first + 5] : 0;
    double o6 = length > 6 ? odds[first + 6] : 0;
    double o7 = length > 7 ? odds[first + 7] : 0;
    for (int j = 0; j < width; j++) {
      double b = latentOdds[source + j];
      double low = ((1 + o0 * b) * (1 + o1 * b)) * ((1 + o2 * b) * (1 + o3 * b));
      double high = ((1 + o4 * b) * (1 + o5 * b)) * ((1 + o6 * b) * (1 + o7 * b));
      products[target + j] = low * high;
    }
  }

  private double rowByRow(int unit, double latent) {
    double sum = logConstants[unit];
    for (int i = groups.start(unit); i < groups.end(unit); i++) {
      sum += logKernel(successes[i], failures[i], logits[i] + latent);
    }
    return sum;
  }

  /** Returns the log of p^successes (1 - p)^failures for any logit, with one softplus. */
  static double logKernel(double successes, double failures, double logit) {
    double against = logit > 0 ? failures : successes;
    double size = Math.abs(logit);
    // Beyond 746, exp(-size) is zero.
    double softplus = size > 746 ? 0 : Functions.log1pExp(-size);
    return -(against == 0 ? 0 : against * size) - (successes + failures) * softplus;
  }

  @Override
  public final void guess(int unit, double[] result) {
    result[0] = guesses[unit] - meanLogits[unit];
    result[1] = guessedInformations[unit];
  }

  @Override
  public final void differentiate(
      int[] units, int count, double[] latents, double[] slopes, double[] informations) {
    math.exp(latents, slopes, count);
    for (int k = 0; k < count; k++) {
      int unit = units[k];
      double shared = slopes[k];
      boolean factorises = !extreme[unit] && Math.abs(latents[k]) < LARGEST_LOGIT;
      double slope = totals[unit];
      double information = 0;
      for (int i = groups.start(unit), end = groups.end(unit); i < end; i++) {
        double rowOdds =
            factorises
                ? odds[i] * shared
                : Math.exp(Math.min(logits[i] + latents[k], 2 * LARGEST_LOGIT));
        double complement = 1 / (1 + rowOdds);
        double expected = (successes[i] + failures[i]) * (rowOdds * complement);
        slope -= expected;
        information += expected * complement;
      }
      slopes[k] = slope;
      informations[k] = information;
    }
  }

  @Override
  public final double curvatureRange() {
    return 1;
  }
}
