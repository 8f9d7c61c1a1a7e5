package org.exacta.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.sampling.Draws;

/**
 * The effective sample size of the means of p variables together:
 *
 * <pre>
 * ESS = draws × (det Λ / det Σ)^(1/p)
 * </pre>
 *
 * <p>Λ is the covariance of the draws, and Σ its {@linkplain BatchMeans batch-means} counterpart.
 * See Vats, Flegal and Jones (2019), Biometrika 106(2), 321-337. It is a geometric mean over
 * directions, so one slow variable among many barely moves it. Like the bulk ESS it is at most
 * draws × log10(draws), since the batch means of an alternating chain hardly vary. Cost: O(draws ×
 * p²).
 *
 * @param ess NaN if it is undefined
 * @param variables those that it covers
 * @param remarks why each other variable was left out, and why the ESS is NaN if it is
 */
public record MultivariateEss(
    double ess, int batchSize, List<String> variables, List<String> remarks) {
  /** With fewer, det Σ is so biased that the ESS comes out over 15% too high. */
  private static final int BATCHES_PER_VARIABLE = 4;

  /** Copies the lists. */
  public MultivariateEss {
    variables = List.copyOf(variables);
    remarks = List.copyOf(remarks);
  }

  /** Returns the ESS, with the batch size that suits the slowest variable. */
  public static MultivariateEss of(Draws draws) {
    double least =
        IntStream.range(0, draws.names().size())
            .mapToDouble(i -> Mixing.effectiveSize(Chains.split(draws.chains(i))))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    return of(draws, BatchMeans.sizeFor(draws.chainCount(), draws.drawsPerChain(), least));
  }

  /** The same, with a batch size of your own. */
  public static MultivariateEss of(Draws draws, int batchSize) {
    List<String> kept = new ArrayList<>();
    List<String> unusable = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    IncrementalCholesky ofDraws = new IncrementalCholesky();
    IncrementalCholesky ofBatches = new IncrementalCholesky();
    String undefined = "";
    for (int i = 0; i < draws.names().size() && undefined.isEmpty(); i++) {
      String name = draws.names().get(i);
      double[][] chains = draws.chains(i);
      double[] means = BatchMeans.means(chains, batchSize);
      if (Chains.degenerate(chains)) {
        unusable.add(name);
        continue;
      }
      Optional<List<Integer>> parts = ofDraws.add(Chains.flatten(chains));
      if (parts.isPresent()) {
        String others = Names.some(parts.get().stream().map(kept::get).toList(), 5);
        remarks.add(name + " is left out: it is a linear function of " + others + ".");
        continue;
      }
      kept.add(name);
      if (means.length < BATCHES_PER_VARIABLE * kept.size()) {
        undefined =
            Message.of(
                "It needs %s batches for each variable, and the chains hold %s batches of %s draws; run longer, or give fewer variables.",
                BATCHES_PER_VARIABLE, means.length, batchSize);
      } else if (ofBatches.add(means).isPresent()) {
        undefined =
            Message.of(
                "The batch means of %s do not vary on their own; leave it out, or use another batch size.",
                name);
      }
    }
    if (!unusable.isEmpty()) {
      remarks.add("Left out as constant or not finite: " + Names.some(unusable, 5) + ".");
    }
    if (!undefined.isEmpty() || kept.isEmpty()) {
      remarks.add(0, undefined.isEmpty() ? "No variable is finite and varies." : undefined);
      return new MultivariateEss(Double.NaN, batchSize, List.of(), remarks);
    }
    double ratio = Math.exp((ofDraws.logDeterminant() - ofBatches.logDeterminant()) / kept.size());
    double count = (double) draws.chainCount() * draws.drawsPerChain();
    return new MultivariateEss(
        count * Math.min(ratio / batchSize, Math.max(1, Math.log10(count))),
        batchSize,
        kept,
        remarks);
  }

  /**
   * Returns the least ESS at which the means' confidence region is small enough: the p-th root of
   * its volume is at most {@code precision} times the posterior's generalised sd, det Λ^(1/2p).
   *
   * @param confidence such as 0.95
   * @param precision such as 0.05
   */
  public static double minimum(int variables, double confidence, double precision) {
    if (variables < 1 || !(confidence > 0 && confidence < 1) || !(precision > 0)) {
      throw new InputException(
          Message.of(
              "The minimum ESS needs at least one variable, a confidence between 0 and 1, and a positive precision; got %s, %s and %s.",
              variables, confidence, precision));
    }
    double half = variables / 2.0;
    return Math.PI
        * Math.exp(-LogGamma.value(half + 1) / half)
        * ChiSquaredDistribution.of(variables).inverseCumulativeProbability(confidence)
        / (precision * precision);
  }

  /** Returns the precision that this ESS reaches, in the sense of {@link #minimum}; NaN if none. */
  public double precision(double confidence) {
    return Double.isNaN(ess) ? ess : Math.sqrt(minimum(variables.size(), confidence, 1) / ess);
  }
}
