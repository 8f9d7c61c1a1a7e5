package org.exacta.family;

import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/** Binomial rows with a logit link. */
final class BinomialLikelihoods extends LogitLikelihoods {
  private final Predictor predictor;

  BinomialLikelihoods(Groups groups, int[] counts, int[] trials, Predictor predictor) {
    super(groups, counts, trials);
    this.predictor = predictor;
    for (int unit = 0; unit < groups.unitCount(); unit++) {
      for (int i = groups.start(unit); i < groups.end(unit); i++) {
        failures[i] = trials[rows[i]] - successes[i];
        logConstants[unit] += LogBinomialCoefficient.value(trials[rows[i]], counts[rows[i]]);
      }
    }
  }

  @Override
  void update(Theta theta) {
    for (int i = 0; i < rows.length; i++) {
      logits[i] = predictor.at(theta, rows[i]);
    }
  }
}
