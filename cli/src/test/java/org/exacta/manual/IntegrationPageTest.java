package org.exacta.manual;

import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.exacta.integration.Integral;
import org.exacta.integration.Integrand;
import org.exacta.integration.Mixture;
import org.exacta.integration.PartialProduct;
import org.exacta.integration.Product;
import org.exacta.integration.ProductSample;
import org.exacta.integration.Signed;
import org.exacta.integration.SumOfProducts;
import org.exacta.integration.Variable;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Test;

/** The code of the page on integration, whose blocks share their variables. */
class IntegrationPageTest {
  @Test
  void allBlocksInTurn() {
    Randomness random = Randomness.seeded(1);
    Variable<Double> x = Variable.named("x");
    Variable<Double> y = Variable.named("y");
    Variable<Double> z = Variable.named("z");
    ProductSample sample =
        Product.builder()
            .add(x, normal(0, 1), 1000)
            .add(y, gamma(2, 1), 300)
            .add(z, uniform(0, 1), 300)
            .build()
            .draw(random);
    Integrand f =
        Integrand.of(p -> Math.cos(p.get(x) * p.get(y)), x, y)
            .times(Integrand.exp(p -> -p.get(y) * p.get(z), y, z));
    Integral mean = sample.byElimination().integrate(f);
    System.out.println(mean.value().doubleValue() + " ± " + mean.standardError().doubleValue());

    SumOfProducts series =
        SumOfProducts.truncated(
            20, j -> Signed.exp(-IntStream.rangeClosed(1, j).mapToDouble(Math::log).sum()));
    for (int k = 0; k < 5; k++) {
      series.add(
          uniform(0, 1),
          100_000,
          (value, factors) -> {
            for (int j = 0; j < 20; j++) {
              factors.put(j, Math.pow(value, j));
            }
          });
    }
    Integral cut = series.integrate(random);

    Product left =
        Product.builder()
            .add(x, normal(-2, 1), 1)
            .add(y, gamma(2, 1), 1)
            .add(z, uniform(0, 1), 1)
            .build();
    Product right =
        Product.builder()
            .add(x, normal(3, 1), 1)
            .add(y, gamma(5, 1), 1)
            .add(z, uniform(0, 1), 1)
            .build();
    Mixture mixture = Mixture.of(List.of(left, right), 0.7, 0.3);
    Integral plain = mixture.drawProportional(1000, random).integrate(f);
    Integral tuned = mixture.drawOptimal(1000, f, 50, random).integrate(f);

    Integral partial =
        PartialProduct.draw(
                y,
                chance -> gamma(2, 1).sample(chance),
                200,
                scale ->
                    Product.builder()
                        .add(x, normal(0, scale), 50)
                        .add(z, uniform(0, 1), 50)
                        .build(),
                random)
            .integrate(f);

    assertTrue(cut.biased());
    assertIntegral(mean, overGamma(s -> Math.exp(-s * s / 2)));
    assertIntegral(partial, overGamma(s -> Math.exp(-s * s * s * s / 2)));
    Normals.assertNear(
        plain.value().doubleValue(),
        mean.value().doubleValue(),
        tuned.value().doubleValue(),
        Math.hypot(plain.standardError().doubleValue(), tuned.standardError().doubleValue()));
  }

  private static void assertIntegral(Integral found, double exact) {
    Normals.assertNear(
        exact, 2 * exact, found.value().doubleValue(), found.standardError().doubleValue());
  }

  /** Integrates over y and z, given the mean of cos(xy) at each y. */
  private static double overGamma(DoubleUnaryOperator cosine) {
    return IntStream.range(1, 10_000)
            .mapToDouble(i -> i / 1000.0)
            .map(s -> Math.exp(-s) * -Math.expm1(-s) * cosine.applyAsDouble(s))
            .sum()
        / 1000;
  }
}
