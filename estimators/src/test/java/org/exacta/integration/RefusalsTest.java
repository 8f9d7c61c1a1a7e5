package org.exacta.integration;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.distribution.Law;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RefusalsTest {
  private static final Variable<Double> X = Variable.named("x");
  private static final Variable<Double> Y = Variable.named("y");
  private static final Integrand ONE = Integrand.of(point -> 1, X);

  private final Randomness random = Randomness.seeded(1);
  private final ProductSample sample =
      Product.builder().add(X, normal(0, 1), 3).build().draw(random);

  @Test
  void onlyAnUnbiasedAndNonNegativeIntegralIsALikelihood() {
    Integrator integrator = sample.byElimination();
    assertEquals(0, logLikelihood(integrator.integrate(ONE)), 1e-12);
    assertRefused(
        "truncated integral is biased",
        () -> logLikelihood(integrator.integrate(ONE.truncated().times(ONE).plus(ONE))));
    assertRefused(
        "truncated integral is biased",
        () -> logLikelihood(SumOfProducts.truncated(1, term -> Signed.ONE).integrate(random)));
    assertRefused("is biased", () -> logLikelihood(integrator.selfNormalised(ONE, ONE)));
    assertRefused(
        "cannot be negative",
        () -> logLikelihood(integrator.integrate(Integrand.of(point -> -1, X))));
  }

  private double logLikelihood(Integral integral) {
    return Integral.asLikelihood((theta, chance) -> integral).logEstimate(null, random);
  }

  @Test
  void aDenseGraphIsRefusedBeforeAnyFactorIsCalledButAChainIsCheap() {
    List<Variable<Double>> all =
        IntStream.range(0, 8).mapToObj(k -> Variable.<Double>named("v" + k)).toList();
    Product.Builder builder = Product.builder();
    all.forEach(each -> builder.add(each, normal(0, 1), 100));
    List<Integrand> pairs = new ArrayList<>();
    List<Integrand> chain = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(Integrand.of(point -> Double.NaN, all.get(j), all.get(i)));
        if (j == i - 1) {
          chain.add(pairs.get(pairs.size() - 1));
        }
      }
    }
    Product product = builder.build();
    assertRefused(
        "f(v0, v1)",
        () -> product.draw(random).byElimination().integrate(Integrand.product(pairs)));
    assertRefused(
        "Use overTuples",
        () -> product.draw(random).overAllTuples().integrate(Integrand.product(chain)));
    assertTrue(product.eliminationCost(Integrand.product(chain)) < 2 * 8 * 100 * 100);
  }

  @Test
  void mistakesAreNamed() {
    Integrator integrator = sample.byElimination();
    assertRefused("'y' has no law", () -> integrator.integrate(Integrand.of(point -> 1, Y)));
    assertRefused(
        "f(x) reads 'y'", () -> integrator.integrate(Integrand.of(point -> point.get(Y), X)));
    assertRefused(
        "f(x) is NaN at x = ", () -> integrator.integrate(Integrand.of(point -> Double.NaN, X)));
    assertRefused(
        "Integrand.exp", () -> integrator.integrate(Integrand.of(point -> Math.exp(1000), X)));
    assertRefused(
        "cannot be normalised", () -> integrator.selfNormalised(Integrand.of(point -> 0, X), ONE));
    double[] buffer = new double[1];
    Law<double[]> reusing =
        chance -> {
          buffer[0] = chance.nextDouble();
          return buffer;
        };
    assertRefused(
        "return a new array",
        () -> Product.builder().addObject(Variable.named("v"), reusing, 2).build().draw(random));
    assertRefused(
        "added twice", () -> Product.builder().add(X, normal(0, 1), 2).add(X, normal(0, 1), 2));
    assertRefused(
        "Marginal 1",
        () ->
            SumOfProducts.of(2, term -> Signed.ONE)
                .add(normal(0, 1), 2, (x, out) -> out.put(0, x))
                .integrate(random));
  }

  @Test
  void oneDrawHasNoFiniteError() {
    Integral integral =
        Product.builder()
            .add(X, normal(0, 1), 1)
            .build()
            .draw(random)
            .byElimination()
            .integrate(ONE);
    assertEquals(Double.POSITIVE_INFINITY, integral.standardError().doubleValue());
  }

  private static void assertRefused(String cause, Executable action) {
    String message = assertThrows(RuntimeException.class, action).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
