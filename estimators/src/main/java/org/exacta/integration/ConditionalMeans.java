package org.exacta.integration;

import java.util.Map;
import java.util.TreeMap;

/**
 * For each marginal that a function involves, its mean with each draw held fixed, up to a constant.
 */
final class ConditionalMeans {
  private final Product product;
  private final Map<Integer, Sums> means = new TreeMap<>();

  ConditionalMeans(Product product) {
    this.product = product;
  }

  Sums of(int marginal) {
    return means.computeIfAbsent(marginal, unused -> new Sums(product.count(marginal)));
  }

  /** Returns the value with Theorem 1's error. */
  Integral integral(Signed value, Integral.Bias bias) {
    return Integral.withVariance(
        value,
        means.values().stream().map(Sums::varianceOfMean).reduce(Signed.ZERO, Signed::plus),
        bias);
  }
}
