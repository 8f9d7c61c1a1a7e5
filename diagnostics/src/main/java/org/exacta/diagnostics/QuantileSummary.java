package org.exacta.diagnostics;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.exacta.error.InputException;

/**
 * One posterior quantile with its Monte Carlo error, by section 4.4 of Vehtari et al. (2021). What
 * is undefined is NaN.
 *
 * @param ess the effective sample size of the share of draws at or below the quantile
 * @param mcse half the length of a 68% interval for the quantile
 */
public record QuantileSummary(double probability, double value, double ess, double mcse) {
  /** Φ(-1), to the digits that R's posterior package uses. */
  private static final double ONE_SD_BELOW = 0.1586553;

  /** Summarises draws given as {@code [chain][draw]}. */
  public static QuantileSummary of(double[][] chains, double probability) {
    Chains.requireRectangle("a quantile", chains);
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "A quantile's probability is " + probability + "; give one from 0 to 1.");
    }
    Ranks ranks = new Ranks(chains);
    double count = (double) chains.length * chains[0].length;
    double value = ranks.quantile(probability);
    // Every draw is at or below the largest, so the limit steps half a rank down.
    double limit = probability == 1 ? ranks.quantile((count - 0.5) / count) : value;
    double ess =
        Chains.degenerate(chains)
            ? Double.NaN
            : Mixing.effectiveSizeBelow(Chains.split(chains), limit);
    if (Double.isNaN(ess)) {
      return new QuantileSummary(probability, value, ess, Double.NaN);
    }
    BetaDistribution share =
        BetaDistribution.of(ess * probability + 1, ess * (1 - probability) + 1);
    double lower =
        ranks.ofRank(Math.floor(count * share.inverseCumulativeProbability(ONE_SD_BELOW)));
    double upper = ranks.ofRank(Math.ceil(count * share.inverseSurvivalProbability(ONE_SD_BELOW)));
    return new QuantileSummary(probability, value, ess, (upper - lower) / 2);
  }
}
