package org.exacta.samplers.internal.warmup;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.exacta.sampling.ChainState;

/**
 * What the importance weights of some independence proposals show.
 *
 * @param logEvidence the log of their mean, with the largest cut back so that one lucky estimate
 *     cannot set it
 * @param size the effective number of them
 * @param acceptance the rate at which Metropolis-Hastings would accept them
 * @param estimates the latest proposals, where they are kept for a screen
 */
record ProposalWeights(
    double logEvidence, double size, double acceptance, List<ChainState> estimates) {
  static final ProposalWeights NONE = new ProposalWeights(0, 0, 0, List.of());
  static final int MOST_ESTIMATES = 4000;

  /** So many effective weights give the evidence to within about a quarter. */
  private static final double ENOUGH = 16;

  /** Takes the logs of the weights, out of so many proposals. The others had weight zero. */
  static ProposalWeights of(double[] logs, int proposals, List<ChainState> estimates) {
    double largest = Arrays.stream(logs).max().orElse(Double.NEGATIVE_INFINITY);
    if (!Double.isFinite(largest)) {
      return NONE;
    }
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - largest)).sorted().toArray();
    // The cut is that of Ionides (2008).
    double cap = Arrays.stream(weights).sum() / Math.sqrt(proposals);
    double sum = 0;
    double squares = 0;
    double lesserOfPairs = 0;
    for (int i = 0; i < weights.length; i++) {
      double weight = Math.min(cap, weights[i]);
      sum += weight;
      squares += weight * weight;
      lesserOfPairs += weight * (2 * (weights.length - i) - 1);
    }
    return new ProposalWeights(
        largest + Math.log(sum / proposals),
        sum * sum / squares,
        lesserOfPairs / sum / proposals,
        estimates);
  }

  /** Pools the evidence with that of a later window, whose proposal is taken to be the better. */
  ProposalWeights and(ProposalWeights later) {
    boolean replaced = later.size >= size || later.logEvidence > logEvidence + 2;
    return new ProposalWeights(
        replaced
            ? later.logEvidence
            : (size * logEvidence + later.size * later.logEvidence) / (size + later.size),
        replaced ? later.size : size,
        later.acceptance,
        Stream.concat(later.estimates.stream(), estimates.stream()).limit(MOST_ESTIMATES).toList());
  }

  boolean showEvidence() {
    return size >= ENOUGH;
  }
}
