package org.exacta.estimators.internal.density;

import org.exacta.distribution.Functions;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * What the zero-inflated and hurdle families share: counts, and an extra chance of zero whose log
 * odds are the last η.
 */
abstract class ExtraZeroRows extends RowDensity {
  final RowDensity counts;
  final int last;
  final LogisticTerms extra;

  /** These hold minus the log of the chance that there is no extra zero. */
  final double[] softpluses;

  int[] zeros = {};

  ExtraZeroRows(int capacity, RowDensity counts, int last) {
    this.counts = counts;
    this.last = last;
    extra = new LogisticTerms(capacity);
    softpluses = new double[capacity];
  }

  @Override
  final double[] statistics(double response, double size) {
    return counts.statistics(response, size);
  }

  @Override
  public final void load(Responses rows) {
    super.load(rows);
    counts.load(rows);
    zeros = rows.zeros();
  }

  @Override
  public final void prepare(double[][] eta, boolean uniform) {
    counts.prepare(eta, uniform);
    extra.softplus(eta[last], softpluses, uniform ? 1 : count);
    spread(uniform ? 1 : count, softpluses, extra.small);
  }

  /** Writes the derivatives in the last η that every row would have if it were no extra zero. */
  final void differentiateExtra(double[][] eta, double[] slopes, double[] informations) {
    for (int i = 0; i < count; i++) {
      double chance = extra.chance(i, eta[last][i]);
      slopes[i] = -chance;
      informations[i] = chance * (1 - chance);
    }
  }

  /** Returns log P(Y > y), given that there is no extra zero. */
  abstract double logUpperTail(double response, double[] eta);

  @Override
  final double logTail(double response, double size, double[] eta, boolean upper) {
    double log = logUpperTail(response, eta) - Functions.log1pExp(eta[last]);
    return upper ? log : Logs.complement(log);
  }

  /** Draws a response, given that there is no extra zero. */
  abstract double drawCount(double[] eta, Randomness random);

  @Override
  public final double mean(double[] eta, double size) {
    return Functions.logistic(-eta[last]) * meanCount(Math.exp(eta[0]));
  }

  @Override
  public final double draw(double[] eta, double size, Randomness random) {
    return random.nextDouble() < Functions.logistic(eta[last]) ? 0 : drawCount(eta, random);
  }

  /** Returns the mean of a count that is no extra zero. */
  double meanCount(double rate) {
    return rate;
  }
}
