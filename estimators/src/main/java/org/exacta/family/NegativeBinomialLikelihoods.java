package org.exacta.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.estimators.internal.observation.StripLikelihoods;
import org.exacta.internal.math.Logs;
import org.exacta.model.Groups;
import org.exacta.prior.Theta;

/**
 * Negative binomial rows with a log link. With mean μ and size φ, a count y has probability p^y (1
 * - p)^φ / (y B(y, φ)), where logit(p) = log(μ / φ); the divisor is 1 for y = 0.
 */
final class NegativeBinomialLikelihoods extends LogitLikelihoods {
  private final Groups groups;
  private final Predictions predictions;
  private final ToDoubleFunction<Theta> size;
  private final int[] distinctCounts;
  private final int[] distinctIndices;
  private final double[] distinctConstants;

  NegativeBinomialLikelihoods(
      Groups groups, int[] counts, Predictions predictions, ToDoubleFunction<Theta> size) {
    super(groups, counts, counts);
    this.groups = groups;
    this.predictions = predictions;
    this.size = size;
    int[] distinct = Arrays.stream(counts).distinct().sorted().toArray();
    distinctCounts = distinct;
    distinctIndices =
        Arrays.stream(rows).map(row -> Arrays.binarySearch(distinct, counts[row])).toArray();
    distinctConstants = new double[distinct.length];
  }

  @Override
  void update(Theta theta) {
    double phi = size(size, theta);
    double logPhi = Math.log(phi);
    for (int k = 0; k < distinctCounts.length; k++) {
      distinctConstants[k] = logConstant(distinctCounts[k], phi);
    }
    predictions.fill(theta, rows, logits);
    Arrays.fill(failures, phi);
    for (int unit = 0; unit < groups.unitCount(); unit++) {
      logConstants[unit] = 0;
      for (int i = groups.start(unit); i < groups.end(unit); i++) {
        logits[i] -= logPhi;
        logConstants[unit] += distinctConstants[distinctIndices[i]];
      }
    }
  }

  private static double size(ToDoubleFunction<Theta> size, Theta theta) {
    return Families.positive("size of the negative binomial", size.applyAsDouble(theta));
  }

  private static double logConstant(int count, double phi) {
    return count == 0 ? 0 : -Math.log(count) - Logs.beta(count, phi);
  }

  static Supplier<StripLikelihoods> strips(
      Groups groups,
      int stripUnits,
      int[] counts,
      Predictions predictions,
      ToDoubleFunction<Theta> size) {
    List<Strip> strips = Strip.cut(groups, stripUnits, row -> counts[row], counts, predictions);
    // The segments are visited in order of their counts, so each count's constant is computed once.
    List<int[]> orders = new ArrayList<>();
    for (Strip strip : strips) {
      Stream<Integer> segments = IntStream.range(0, strip.segments).boxed();
      Comparator<Integer> byCount = Comparator.comparingInt(s -> counts[strip.rows[0][s]]);
      orders.add(segments.sorted(byCount).mapToInt(Integer::intValue).toArray());
    }
    return LogitStrips.of(
        strips,
        counts,
        predictions,
        (theta, index, trials, failures, logConstants) -> {
          Strip strip = strips.get(index);
          double phi = size(size, theta);
          Arrays.fill(logConstants, 0);
          Arrays.fill(failures, phi);
          int count = 0;
          double constant = 0;
          for (int s : orders.get(index)) {
            if (counts[strip.rows[0][s]] != count) {
              count = counts[strip.rows[0][s]];
              constant = logConstant(count, phi);
            }
            trials[s] = count + phi;
            logConstants[strip.owners[s]] += strip.lengths[s] * constant;
          }
          return -Math.log(phi);
        });
  }
}
