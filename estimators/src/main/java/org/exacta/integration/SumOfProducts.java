package org.exacta.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.random.Randomness;

/**
 * The mean of a sum of J products of functions of single marginals, in one pass that keeps no draw.
 *
 * <pre>
 * estimate = sum_j c_j prod_k (1/N_k) sum_n φ_kj(x_kn)                                   (19)
 * </pre>
 *
 * <p>It takes O(JKN) time, and memory that does not grow with N. The error is Theorem 1's, with
 * each marginal's draws gathered into at most 1,024 batches.
 */
public final class SumOfProducts {
  private static final int MOST_BATCHES = 1024;
  private static final int FEWEST_BATCHES = 16;
  private static final int MOST_STORED = 4_000_000;

  /** Takes one marginal's factor of each term, at one draw. */
  public interface Factors {
    /** Gives the factor of a term, counting from 0. Call this or the other once for each term. */
    void put(int term, double value);

    /** Gives a factor that may be out of a double's range. */
    void put(int term, Signed value);
  }

  /** One marginal's factors of all terms, which often share most of their work. */
  @FunctionalInterface
  public interface NumberFactors {
    /** Puts them for one draw. */
    void at(double value, Factors factors);
  }

  private record Marginal(int count, BiConsumer<Randomness, Factors> draw) {}

  private final List<Signed> coefficients;
  private final List<Marginal> marginals = new ArrayList<>();
  private Integral.Bias bias = Integral.Bias.NONE;

  private SumOfProducts(List<Signed> coefficients) {
    this.coefficients = coefficients;
  }

  /** Starts a sum of so many terms, with no marginals yet. */
  public static SumOfProducts of(int termCount, IntFunction<Signed> coefficient) {
    if (termCount < 1) {
      throw new InputException("The sum has " + termCount + " terms; give it at least one.");
    }
    return new SumOfProducts(IntStream.range(0, termCount).mapToObj(coefficient).toList());
  }

  /** Starts the first terms of an infinite series. Its integrals are marked as biased. */
  public static SumOfProducts truncated(int termCount, IntFunction<Signed> coefficient) {
    SumOfProducts series = of(termCount, coefficient);
    series.bias = Integral.Bias.TRUNCATED;
    return series;
  }

  /** Adds a number, to be drawn {@code count} times, and returns this sum. */
  public SumOfProducts add(ScalarLaw law, int count, NumberFactors function) {
    marginals.add(
        new Marginal(
            Product.requireCount(count),
            (random, factors) -> function.at(law.sample(random), factors)));
    return this;
  }

  /** Adds a vector or any other object, and returns this sum. */
  public <T> SumOfProducts addObject(Law<T> law, int count, BiConsumer<T, Factors> function) {
    marginals.add(
        new Marginal(
            Product.requireCount(count),
            (random, factors) -> function.accept(law.sample(random), factors)));
    return this;
  }

  /** Draws every marginal, and returns the estimate. */
  public Integral integrate(Randomness random) {
    int termCount = coefficients.size();
    int batches =
        Math.max(
            FEWEST_BATCHES,
            Math.min(MOST_BATCHES, MOST_STORED / termCount / Math.max(1, marginals.size())));
    List<RunningProduct> terms =
        coefficients.stream().map(each -> new RunningProduct().times(each)).toList();
    List<FactorMeans> all = new ArrayList<>();
    for (Marginal marginal : marginals) {
      FactorMeans means = new FactorMeans(all.size(), termCount, marginal.count(), batches);
      means.fill(factors -> marginal.draw().accept(random, factors));
      for (int term = 0; term < termCount; term++) {
        terms.get(term).times(means.mean(term));
      }
      all.add(means);
    }
    return Integral.withVariance(
        terms.stream().map(RunningProduct::value).reduce(Signed.ZERO, Signed::plus),
        all.stream().map(means -> means.variance(terms)).reduce(Signed.ZERO, Signed::plus),
        bias);
  }
}
