package org.exacta.diagnostics;

import org.exacta.internal.text.Names;

/**
 * One variable's posterior summary and diagnostics, by the method of Vehtari et al. (2021). A value
 * that is undefined, such as the R-hat of a constant, is NaN.
 *
 * @param mcseMean the Monte Carlo standard error of the mean
 * @param essBulk the effective sample size of the rank-normalised split chains
 * @param essTail the smaller effective sample size of the 5% and 95% quantiles
 * @param rhat the larger split R-hat of the ranks and of the ranks folded about the median
 */
public record VariableSummary(
    String variable,
    double mean,
    double sd,
    double mcseMean,
    double q5,
    double q50,
    double q95,
    double essBulk,
    double essTail,
    double rhat,
    double essMean,
    double mcseSd) {

  /** Summarises draws given as {@code [chain][draw]}. The chains must have one length. */
  public static VariableSummary of(String variable, double[][] chains) {
    Chains.requireRectangle(Names.quote(variable), chains);
    // Each step's arrays are gone before the next makes its own, since each may take 100 MB.
    double[] moments = moments(chains);
    double mean = moments[0];
    double sd = Math.sqrt(moments[1]);
    double mcseSd = mcseOfSd(chains, mean);
    double[][] halves = Chains.split(chains);
    RankFigures ranked = RankFigures.of(chains, halves);
    double essTail =
        Chains.degenerate(chains)
            ? Double.NaN
            : Math.min(
                Mixing.effectiveSizeBelow(halves, ranked.q5),
                Mixing.effectiveSizeBelow(halves, ranked.q95));
    double essMean = Mixing.effectiveSize(halves);
    return new VariableSummary(
        variable,
        mean,
        sd,
        sd / Math.sqrt(essMean),
        ranked.q5,
        ranked.median,
        ranked.q95,
        ranked.ess,
        essTail,
        ranked.rhat,
        essMean,
        mcseSd);
  }

  /** The figures that come from ranking the draws: quantiles, the bulk ESS and R-hat. */
  private record RankFigures(double q5, double median, double q95, double ess, double rhat) {
    static RankFigures of(double[][] chains, double[][] halves) {
      Ranks split = new Ranks(halves);
      double[] quantiles = quantiles(chains[0].length % 2 == 0 ? split : new Ranks(chains));
      double ess = Mixing.effectiveSize(split.normalScores());
      double rhat = Math.max(split.rhat(), split.folded(quantiles[1]).rhat());
      return new RankFigures(quantiles[0], quantiles[1], quantiles[2], ess, rhat);
    }

    private static double[] quantiles(Ranks ranks) {
      return new double[] {ranks.quantile(0.05), ranks.quantile(0.5), ranks.quantile(0.95)};
    }
  }

  /** Returns the smaller of the bulk and tail ESS, or the bulk ESS where the tail has none. */
  public double leastEss() {
    return Double.isNaN(essTail) ? essBulk : Math.min(essBulk, essTail);
  }

  /** Returns the mean and the variance of all the draws. */
  private static double[] moments(double[][] chains) {
    double[] all = Chains.flatten(chains);
    double mean = Chains.mean(all);
    return new double[] {mean, Chains.variance(all, mean)};
  }

  /** The error of the variance, carried to its square root by the delta method. */
  private static double mcseOfSd(double[][] chains, double mean) {
    double[][] squares = Chains.map(chains, value -> (value - mean) * (value - mean));
    double[] moments = moments(squares);
    double count = (double) chains.length * chains[0].length;
    double spread = moments[1] * (count - 1) / count;
    return Math.sqrt(spread / Mixing.effectiveSize(Chains.split(squares)) / moments[0] / 4);
  }
}
