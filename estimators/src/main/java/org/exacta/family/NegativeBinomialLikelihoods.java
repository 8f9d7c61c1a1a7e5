package org.exacta.family;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.LogBeta;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/**
 * Negative binomial rows with a log link. With mean μ and size φ, a count y has probability p^y (1
 * - p)^φ / (y B(y, φ)), where logit(p) = log(μ / φ); the divisor is 1 for y = 0.
 */
final class NegativeBinomialLikelihoods extends LogitLikelihoods {
  private final Groups groups;
  private final Predictor predictor;
  private final ToDoubleFunction<Theta> size;
  private final int[] distinctCounts;
  private final int[] distinctIndices;
  private final double[] distinctConstants;

  NegativeBinomialLikelihoods(
      Groups groups, int[] counts, Predictor predictor, ToDoubleFunction<Theta> size) {
    super(groups, counts, counts);
    this.groups = groups;
    this.predictor = predictor;
    this.size = size;
    int[] distinct = Arrays.stream(counts).distinct().sorted().toArray();
    distinctCounts = distinct;
    distinctIndices =
        Arrays.stream(rows).map(row -> Arrays.binarySearch(distinct, counts[row])).toArray();
    distinctConstants = new double[distinct.length];
  }

  @Override
  void update(Theta theta) {
    double phi = Families.positive("size of the negative binomial", size.applyAsDouble(theta));
    double logPhi = Math.log(phi);
    for (int k = 0; k < distinctCounts.length; k++) {
      int count = distinctCounts[k];
      distinctConstants[k] = count == 0 ? 0 : -Math.log(count) - LogBeta.value(count, phi);
    }
    Arrays.fill(failures, phi);
    for (int unit = 0; unit < groups.unitCount(); unit++) {
      logConstants[unit] = 0;
      for (int i = groups.start(unit); i < groups.end(unit); i++) {
        logits[i] = predictor.at(theta, rows[i]) - logPhi;
        logConstants[unit] += distinctConstants[distinctIndices[i]];
      }
    }
  }
}
