package org.exacta.integration;

import static org.exacta.distribution.Distributions.bernoulli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.exacta.diagnostics.Outcome;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;

/** Runs the estimators through every outcome of their draws, so no tolerance is statistical. */
class ExactMomentsTest {
  private static final double ROUNDING = 1e-11;
  private static final int SIZE = 3;

  /** Three coins, and a function with a value for each pattern of heads. */
  private static final class Coins {
    final double[] heads;
    final double[] values;
    final List<Variable<Double>> variables =
        Stream.of("a", "b", "c").map(Variable::<Double>named).toList();

    Coins(long seed) {
      Randomness random = Randomness.seeded(seed);
      heads = random.doubles(SIZE, 0.1, 0.9).toArray();
      values = random.doubles(1 << SIZE, -1, 2).toArray();
    }

    Product product(int... counts) {
      Product.Builder product = Product.builder();
      for (int k = 0; k < SIZE; k++) {
        product.add(variables.get(k), bernoulli(heads[k]), counts[k]);
      }
      return product.build();
    }

    Integrand function() {
      return Integrand.of(
          point ->
              values[
                  IntStream.range(0, SIZE)
                      .map(k -> point.get(variables.get(k)).intValue() << k)
                      .sum()],
          variables.toArray(Variable<?>[]::new));
    }

    double expect(IntToDoubleFunction function) {
      double sum = 0;
      for (int pattern = 0; pattern < values.length; pattern++) {
        double term = function.applyAsDouble(pattern);
        for (int k = 0; k < SIZE; k++) {
          term *= (pattern >> k & 1) == 1 ? heads[k] : 1 - heads[k];
        }
        sum += term;
      }
      return sum;
    }

    /** The paper's σ²_{A,B}, which is the variance of the mean given the coins in B. */
    double varianceGiven(int held) {
      double mean = expect(pattern -> values[pattern]);
      return expect(
          kept -> Math.pow(expect(rest -> values[(kept & held) | (rest & ~held)]) - mean, 2));
    }

    /** Sums Theorem 1's terms over the sets A, each weighted by a function of its size. */
    double theoremOne(int[] counts, IntToDoubleFunction weight) {
      double sum = 0;
      for (int a = 1; a < values.length; a++) {
        double term = 0;
        for (int b = a; b > 0; b = (b - 1) & a) {
          term += Math.pow(-1, Integer.bitCount(a ^ b)) * varianceGiven(b);
        }
        for (int k = 0; k < SIZE; k++) {
          term /= (a >> k & 1) == 1 ? counts[k] : 1;
        }
        sum += weight.applyAsDouble(Integer.bitCount(a)) * term;
      }
      return sum;
    }
  }

  @Property(seed = "1", tries = 20)
  void theoremOneGivesTheVarianceAndTheMeanOfTheStatedOne(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int count) {
    Coins coins = new Coins(seed);
    int[] counts = {2, count, 3};
    Product product = coins.product(counts);
    double mean = coins.expect(pattern -> coins.values[pattern]);
    List<Outcome<Integral>> outcomes =
        Outcome.enumerate(
            random -> product.draw(random).byElimination().integrate(coins.function()));
    double variance = expect(outcomes, each -> Math.pow(each.value().doubleValue() - mean, 2));

    assertEquals(mean, expect(outcomes, each -> each.value().doubleValue()), ROUNDING);
    assertEquals(coins.theoremOne(counts, size -> 1), variance, ROUNDING);
    assertEquals(
        coins.theoremOne(counts, size -> size),
        expect(outcomes, each -> Math.pow(each.standardError().doubleValue(), 2)),
        ROUNDING);
    // The twin leaves out the interactions.
    assertNotEquals(coins.theoremOne(counts, size -> size == 1 ? 1 : 0), variance, ROUNDING);
  }

  @Property(seed = "1", tries = 20)
  void importanceSamplingIsUnbiasedUntilItIsNormalised(@ForAll long seed) {
    Coins coins = new Coins(seed);
    Product product = coins.product(2, 2, 1);
    Variable<Double> a = coins.variables.get(0);
    Variable<Double> b = coins.variables.get(1);
    Integrand weight = Integrand.of(point -> 1 + 5 * point.get(a) * point.get(b), a, b);
    IntToDoubleFunction weights = pattern -> (pattern & 3) == 3 ? 6 : 1;
    double integral =
        coins.expect(pattern -> weights.applyAsDouble(pattern) * coins.values[pattern]);
    assertEquals(
        integral,
        Outcome.expectation(
            random ->
                product
                    .draw(random)
                    .byElimination()
                    .weighted(weight, coins.function())
                    .value()
                    .doubleValue()),
        ROUNDING);
    assertNotEquals(
        integral / coins.expect(weights),
        Outcome.expectation(
            random ->
                product
                    .draw(random)
                    .byElimination()
                    .selfNormalised(weight, coins.function())
                    .value()
                    .doubleValue()),
        ROUNDING);
  }

  @Test
  void aPilotLeavesAMixtureUnbiased() {
    Variable<Double> x = Variable.named("x");
    Mixture mixture =
        Mixture.of(
            Stream.of(0.1, 0.6)
                .map(heads -> Product.builder().add(x, bernoulli(heads), 1).build())
                .toList(),
            3,
            1);
    Integrand function = Integrand.of(point -> point.get(x), x);
    assertEquals(
        0.225,
        Outcome.expectation(
            random ->
                mixture.drawProportional(7, random).integrate(function).value().doubleValue()),
        ROUNDING);
    assertEquals(
        0.225,
        Outcome.expectation(
            random ->
                mixture
                    .drawOptimal(7, function, 2, random)
                    .integrate(function)
                    .value()
                    .doubleValue()),
        ROUNDING);
  }

  private static double expect(List<Outcome<Integral>> outcomes, ToDoubleFunction<Integral> part) {
    return outcomes.stream()
        .mapToDouble(each -> each.probability() * part.applyAsDouble(each.value()))
        .sum();
  }
}
