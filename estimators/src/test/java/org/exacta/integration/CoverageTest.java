package org.exacta.integration;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 95% intervals cover at that rate. The twins' errors are a quarter smaller and a half larger. */
@Tag("long")
class CoverageTest {
  private static final int REPEATS = 2000;
  private static final double TOLERANCE =
      Tolerance.standardErrors(1) * Math.sqrt(0.95 * 0.05 / REPEATS);
  private static final Variable<Double> X = Variable.named("x");
  private static final Variable<Double> Y = Variable.named("y");

  /** Its mean is the product of the means of x and y, less 1. */
  private static final Integrand FUNCTION =
      Integrand.of(point -> point.get(X), X)
          .times(Integrand.of(point -> point.get(Y), Y))
          .plus(Integrand.constant(Signed.of(-1)));

  private static Product normals(double first, double second, double spread) {
    return Product.builder()
        .add(X, normal(first, spread), 150)
        .add(Y, normal(second, spread), 80)
        .build();
  }

  @Test
  void allTuples() {
    assertCovers(1, random -> normals(1, 2, 1).draw(random).byElimination().integrate(FUNCTION));
  }

  /**
   * With few tuples most of the error is their choice; with many, it is the draws that they share.
   */
  @ParameterizedTest
  @ValueSource(ints = {70, 200, 1000})
  void someTuples(int count) {
    assertCovers(
        1, random -> normals(1, 2, 1).draw(random).overTuples(count, random).integrate(FUNCTION));
  }

  @Test
  void someTuplesOfAPureInteraction() {
    assertCovers(
        -1, random -> normals(0, 0, 1).draw(random).overTuples(150, random).integrate(FUNCTION));
  }

  @Test
  void sumsOfProductsInBatches() {
    SumOfProducts sum = SumOfProducts.of(2, term -> Signed.of(term == 0 ? 1 : -2));
    for (int count : new int[] {1500, 2700}) {
      sum.add(
          normal(1, 1),
          count,
          (x, factors) -> {
            factors.put(0, x);
            factors.put(1, x * x);
          });
    }
    assertCovers(1 - 2 * 4, sum::integrate);
  }

  @Test
  void mixtures() {
    Mixture mixture = Mixture.of(List.of(normals(1, 2, 0.3), normals(-2, 3, 2)), 3, 1);
    assertCovers(-1, random -> mixture.drawProportional(400, random).integrate(FUNCTION));
    assertCovers(-1, random -> mixture.drawOptimal(200, FUNCTION, 20, random).integrate(FUNCTION));
  }

  /** To first order the components' variances are 0.09 × 5 and 4 × 13. */
  @Test
  void theOptimalAllocationFollowsWeightTimesSpread() {
    Mixture mixture = Mixture.of(List.of(normals(1, 2, 0.3), normals(-2, 3, 2)), 3, 1);
    double first = 3 * Math.sqrt(0.45);
    int pilot = 50_000;
    // A normal sample's sd has a relative error of 1 / sqrt(2n), and a ratio of two of 1 / sqrt(n).
    double share = first / (first + Math.sqrt(52));
    assertEquals(
        1000 * share,
        mixture.drawOptimal(1000, FUNCTION, pilot, Randomness.seeded(1)).counts().get(0),
        2 + 1000 * share * Tolerance.standardErrors(1) * Math.sqrt(2.0 / pilot));
    assertEquals(List.of(749, 251), mixture.drawProportional(1000, Randomness.seeded(1)).counts());
  }

  /** The weight moves the mean of x from 1 to 1.5. */
  @Test
  void importanceSampling() {
    Integrand weight = Integrand.exp(point -> 0.5 * point.get(X), X);
    assertCovers(
        2,
        random -> normals(1, 2, 1).draw(random).byElimination().selfNormalised(weight, FUNCTION));
    assertCovers(
        2 * Math.exp(0.625),
        random -> normals(1, 2, 1).draw(random).byElimination().weighted(weight, FUNCTION));
  }

  /** Given z, both means are z, so the product has the mean E z² = 4/3. */
  @Test
  void partialProducts() {
    Variable<Double> outer = Variable.named("z");
    assertCovers(
        1 / 3.0,
        random ->
            PartialProduct.draw(
                    outer,
                    chance -> 2 * chance.nextDouble(),
                    100,
                    z -> Product.builder().add(X, normal(z, 1), 3).add(Y, normal(z, 1), 1).build(),
                    random)
                .integrate(FUNCTION));
  }

  private static void assertCovers(double exact, Function<Randomness, Integral> estimator) {
    double[] misses =
        IntStream.range(0, REPEATS)
            .mapToObj(i -> estimator.apply(StreamKey.of(1).child(i).open()))
            .mapToDouble(
                each ->
                    Math.abs(each.value().doubleValue() - exact)
                        / each.standardError().doubleValue())
            .toArray();
    assertTrue(Arrays.stream(misses).allMatch(Double::isFinite));
    assertEquals(0.95, coverage(misses, 1), TOLERANCE);
    assertNotEquals(0.95, coverage(misses, 0.75), TOLERANCE);
    assertNotEquals(0.95, coverage(misses, 1.5), TOLERANCE);
  }

  private static double coverage(double[] misses, double scale) {
    return Arrays.stream(misses).filter(miss -> miss < 1.96 * scale).count() / (double) REPEATS;
  }
}
