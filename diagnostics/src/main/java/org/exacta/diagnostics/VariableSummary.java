package org.exacta.diagnostics;

import org.exacta.internal.Names;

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
    double[] all = Chains.flatten(chains);
    double mean = Chains.mean(all);
    double sd = Math.sqrt(Chains.variance(all));
    double[][] halves = Chains.split(chains);
    Ranks splitRanks = new Ranks(halves);
    Ranks ranks = chains[0].length % 2 == 0 ? splitRanks : new Ranks(chains);
    double q5 = ranks.quantile(0.05);
    double median = ranks.quantile(0.5);
    double q95 = ranks.quantile(0.95);

    double[][] scores = splitRanks.normalScores();
    double[][] foldedScores =
        new Ranks(Chains.map(halves, value -> Math.abs(value - median))).normalScores();
    double essTail =
        Chains.degenerate(chains)
            ? Double.NaN
            : Math.min(
                Mixing.effectiveSizeBelow(halves, q5), Mixing.effectiveSizeBelow(halves, q95));
    double essMean = Mixing.effectiveSize(halves);
    return new VariableSummary(
        variable,
        mean,
        sd,
        sd / Math.sqrt(essMean),
        q5,
        median,
        q95,
        Mixing.effectiveSize(scores),
        essTail,
        Math.max(Mixing.rhat(scores), Mixing.rhat(foldedScores)),
        essMean,
        mcseOfSd(chains, mean));
  }

  /** Returns the smaller of the bulk and tail ESS, or the bulk ESS where the tail has none. */
  public double leastEss() {
    return Double.isNaN(essTail) ? essBulk : Math.min(essBulk, essTail);
  }

  /** The error of the variance, carried to its square root by the delta method. */
  private static double mcseOfSd(double[][] chains, double mean) {
    double[][] squares = Chains.map(chains, value -> (value - mean) * (value - mean));
    double[] all = Chains.flatten(squares);
    double spread = Chains.variance(all) * (all.length - 1) / all.length;
    return Math.sqrt(spread / Mixing.effectiveSize(Chains.split(squares)) / Chains.mean(all) / 4);
  }
}
