package org.exacta.integration;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.exacta.distribution.ScalarLaw;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast way to average over all tuples gives the value and error of the slow one. */
class BruteForceTest {
  private static final double ROUNDING = 1e-9;

  @Property(seed = "1", tries = 200)
  void eliminationEqualsAllTuples(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int size) {
    Randomness random = Randomness.seeded(seed);
    Product.Builder product = Product.builder();
    List<Variable<Double>> variables = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      variables.add(Variable.named("x" + k));
      product.add(variables.get(k), normal(0, 1), 2 + random.nextInt(3));
    }
    List<Integrand> terms = new ArrayList<>();
    for (int term = random.nextInt(3); term >= 0; term--) {
      Integrand factors = Integrand.constant(Signed.of(random.nextGaussian()));
      for (int factor = random.nextInt(6); factor >= 0; factor--) {
        factors = factors.times(randomFactor(variables, random));
      }
      terms.add(factors);
    }
    ProductSample sample = product.build().draw(random);
    Integrand function = Integrand.sum(terms);
    assertSame(
        sample.overAllTuples().integrate(function), sample.byElimination().integrate(function));
  }

  /** It has either sign, and is often zero. */
  private static Integrand randomFactor(List<Variable<Double>> all, Randomness random) {
    List<Variable<Double>> used =
        random.ints(1 + random.nextInt(3), 0, all.size()).distinct().mapToObj(all::get).toList();
    double[] slopes = random.doubles(used.size(), -2, 2).toArray();
    return Integrand.of(
        point -> {
          double sum =
              IntStream.range(0, slopes.length)
                  .mapToDouble(i -> slopes[i] * point.get(used.get(i)))
                  .sum();
          return sum > 1 ? 0 : Math.cos(sum);
        },
        used.toArray(Variable<?>[]::new));
  }

  @Property(seed = "1", tries = 100)
  void sumsOfProductsEqualAllTuples(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int size,
      @ForAll @IntRange(min = 1, max = 4) int terms) {
    Randomness random = Randomness.seeded(seed);
    double[] coefficients = random.doubles(terms, -1, 1).toArray();
    SumOfProducts streamed = SumOfProducts.of(terms, term -> Signed.of(coefficients[term]));
    List<Integrand> parts = new ArrayList<>();
    Arrays.stream(coefficients).forEach(each -> parts.add(Integrand.constant(Signed.of(each))));
    Product.Builder product = Product.builder();
    for (int k = 0; k < size; k++) {
      Variable<Double> x = Variable.named("x" + k);
      int count = 2 + random.nextInt(4);
      double[][] table = new double[terms][4];
      for (int term = 0; term < terms; term++) {
        double[] row = table[term];
        Arrays.setAll(row, value -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
        parts.set(
            term, parts.get(term).times(Integrand.of(point -> row[point.get(x).intValue()], x)));
      }
      ScalarLaw law = chance -> chance.nextInt(4);
      product.add(x, law, count);
      streamed.add(
          law,
          count,
          (value, out) ->
              IntStream.range(0, terms).forEach(term -> out.put(term, table[term][(int) value])));
    }
    assertSame(
        product
            .build()
            .draw(Randomness.seeded(seed))
            .overAllTuples()
            .integrate(Integrand.sum(parts)),
        streamed.integrate(Randomness.seeded(seed)));
  }

  @Test
  void allTuplesMatchesASumByHand() {
    Variable<Double> x = Variable.named("x");
    Variable<Double> y = Variable.named("y");
    ProductSample sample =
        Product.builder()
            .add(x, counting(), 2)
            .add(y, counting(), 3)
            .build()
            .draw(Randomness.seeded(1));
    Integrand function = Integrand.of(point -> -point.get(x) * point.get(y), x, y);
    Integral integral = sample.overAllTuples().integrate(function);
    // The means with x held are 2 and 4; with y held, 1.5, 3 and 4.5.
    assertEquals(-3, integral.value().doubleValue(), ROUNDING);
    assertEquals(Math.sqrt(2.0 / 2 + 2.25 / 3), integral.standardError().doubleValue(), ROUNDING);
  }

  private static ScalarLaw counting() {
    int[] drawn = {0};
    return random -> ++drawn[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e5, 1e5})
  void scalingFarOutOfADoublesRangeScalesValueAndError(double log) {
    Variable<Double> x = Variable.named("x");
    Variable<Double> y = Variable.named("y");
    Randomness random = Randomness.seeded(1);
    ProductSample sample =
        Product.builder().add(x, normal(0, 1), 9).add(y, normal(0, 1), 7).build().draw(random);
    Integrand negative = Integrand.of(point -> -1 - Math.abs(point.get(x) * point.get(y)), x, y);
    for (Integrator integrator :
        List.of(sample.overAllTuples(), sample.byElimination(), sample.overTuples(30, random))) {
      Integral plain =
          integrator.integrate(negative.times(Integrand.exp(point -> point.get(x), x)));
      Integral scaled =
          integrator.integrate(negative.times(Integrand.exp(point -> log + point.get(x), x)));
      assertEquals(-1, scaled.value().sign());
      assertEquals(plain.value().logMagnitude() + log, scaled.value().logMagnitude(), 1e-8);
      assertEquals(plain.relativeError(), scaled.relativeError(), 1e-8);
    }
  }

  private static void assertSame(Integral expected, Integral found) {
    assertEquals(expected.value().doubleValue(), found.value().doubleValue(), ROUNDING);
    assertEquals(
        expected.standardError().doubleValue(), found.standardError().doubleValue(), ROUNDING);
  }
}
