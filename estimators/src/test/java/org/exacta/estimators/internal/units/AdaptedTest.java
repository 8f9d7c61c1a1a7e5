package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.beta;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.independent;
import static org.exacta.distribution.Distributions.multivariateNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Functions;
import org.exacta.distribution.Normal;
import org.exacta.distribution.Support;
import org.exacta.distribution.VectorDistribution;
import org.exacta.estimators.internal.Fixture;
import org.exacta.family.Families;
import org.exacta.family.Predictor;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Groups;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Observations;
import org.exacta.model.UnitLikelihoods;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;
import org.exacta.sampling.Workers;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AdaptedTest {
  private static final int REPLICATES = 40_000;
  private static final EstimatorProvider ADAPTED = new AdaptedProvider();

  /** A law and the log likelihood of one row. */
  static Stream<Arguments> hardIntegrands() {
    return Stream.of(
        scalar(
            "Cauchy tails under a likelihood that levels off",
            studentT(1, 0, 1),
            x -> -Functions.log1pExp(-x)),
        scalar(
            "a datum far out in a heavy tail",
            studentT(2, 0, 1),
            x -> normal(x, 0.1).logDensity(60)),
        scalar("a gamma with mass piled at zero", gamma(0.2, 1), x -> -x),
        scalar("a bounded latent", beta(2, 5), x -> 7 * Math.log(x) + Math.log1p(-x)),
        scalar("two modes", normal(0.3, 2), x -> normal(x * x, 0.5).logDensity(4)),
        scalar(
            "a far mode that holds nearly all the mass",
            studentT(4, 0, 1),
            x -> 5 * studentT(4, x, 1).logDensity(300)),
        scalar("two narrow modes", normal(0.3, 2), x -> normal(x * x, 5e-4).logDensity(4)),
        scalar(
            "a narrow spike on a wide floor",
            normal(0, 1),
            x -> Math.log(0.5 + Math.exp(normal(x, 0.02).logDensity(0)))),
        scalar(
            "a likelihood with edges",
            normal(0, 1),
            x -> Math.abs(x - 1) < 0.25 ? 0 : NEGATIVE_INFINITY));
  }

  private static Arguments scalar(
      String name, Distribution law, DoubleUnaryOperator logLikelihood) {
    return Arguments.of(name, law, logLikelihood);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardIntegrands")
  void aScalarLambdaIsUnbiasedWithBoundedNoise(
      String name, Distribution law, DoubleUnaryOperator logLikelihood) {
    double exact = integral(law, logLikelihood);
    LatentModel.Observed model =
        LatentModel.perRow(1)
            .latent(theta -> law)
            .observe((theta, row, x) -> logLikelihood.applyAsDouble(x));
    double[] ratios =
        Arrays.stream(Fixture.of(ADAPTED, 3, model).estimates(REPLICATES))
            .map(estimate -> estimate / exact)
            .toArray();
    assertTrue(Tolerance.miss(ratios, 1) < Tolerance.standardErrors(1), name);
    assertTrue(Tolerance.miss(ratios, 1.1) > Tolerance.standardErrors(1), name);
    assertTrue(Arrays.stream(ratios).max().orElseThrow() < 30, name);
  }

  @Test
  void theLatticeAloneWouldMissAHeavyTail() {
    Distribution law = studentT(1, 0, 1);
    DoubleUnaryOperator logLikelihood = x -> -Functions.log1pExp(-x);
    // The twin has the same density, but its draws never leave the region.
    Distribution twin =
        new Distribution() {
          @Override
          public double logDensity(double value) {
            return law.logDensity(value);
          }

          @Override
          public Support support() {
            return law.support();
          }

          @Override
          public double sample(Randomness random) {
            return 0;
          }
        };
    LatentModel.Observed model =
        LatentModel.perRow(1)
            .latent(theta -> twin)
            .observe((theta, row, x) -> logLikelihood.applyAsDouble(x));
    assertTrue(
        Tolerance.miss(
                Fixture.of(ADAPTED, 3, model).estimates(REPLICATES), integral(law, logLikelihood))
            > Tolerance.standardErrors(1));
  }

  /**
   * One unit uses one uniform, so a fine grid over it gives the estimator's mean with no sampling
   * error.
   */
  @Property(seed = "1", tries = 60)
  void theFastPathIsUnbiasedAtAnyCount(
      @ForAll @IntRange(min = 1, max = 9) int particles,
      @ForAll @IntRange(max = 12) int count,
      @ForAll @DoubleRange(min = -6, max = 6) double offset,
      @ForAll @DoubleRange(min = -4, max = 3) double logSigma) {
    Normal law = normal(0.5, Math.exp(logSigma));
    Predictor predictor = (theta, row) -> offset;
    int[] y = {count};
    for (Observations family :
        List.of(
            Families.binomialLogit(y, new int[] {12}, predictor),
            Families.poissonLog(y, predictor),
            Families.negativeBinomialLog(y, predictor, theta -> 0.7),
            Families.gaussian(new double[] {count}, predictor, theta -> 2))) {
      Fixture fixture =
          Fixture.of(
              ADAPTED, particles, LatentModel.perRow(1).latent(theta -> law).observe(family));
      UnitLikelihoods likelihoods = family.evaluator(Groups.perRow(1));
      likelihoods.setParameters(fixture.theta());
      double exact =
          integral(
              law,
              x -> {
                double[] result = new double[1];
                likelihoods.evaluate(0, 1, 1, new double[] {x}, result);
                return result[0];
              },
              20_000);
      // Shifts crowd towards the ends, which is where the tails are.
      double mean =
          IntStream.range(-1500, 1500)
              .mapToDouble(i -> i / 50.0)
              .map(
                  z ->
                      fixture.estimate(shift(Support.UNIT.constrain(z)))
                          * Math.exp(Support.UNIT.logJacobian(z))
                          / 50)
              .sum();
      assertEquals(1, mean / exact, 1e-5);
    }
  }

  @Test
  void aFamilyAndItsLambdaAgreeAndAreNearlyNoiseless() {
    int[] y = Randomness.seeded(3).ints(600, 0, 2).toArray();
    LatentModel.ScalarLatent units =
        LatentModel.groupedBy(
                Groups.of(IntStream.range(0, 600).mapToObj(row -> "g" + row % 150).toList()))
            .latent((theta, unit) -> normal(unit / 100.0, 1.5));
    Fixture family =
        Fixture.of(
            ADAPTED, 24, units.observe(Families.bernoulliLogit(y, (theta, row) -> row / 600.0)));
    Fixture lambda =
        Fixture.of(
            ADAPTED,
            24,
            units.observe(
                (theta, row, x) -> -Functions.log1pExp((1 - 2 * y[row]) * (x + row / 600.0))));
    assertEquals(1, family.estimates(1)[0] / lambda.estimates(1)[0], 1e-4);
  }

  @Test
  void aVectorLatentIsUnbiasedAndQuieterThanProductForm() {
    // y = a + 2 b + noise is normal, with variance 1 + 4 * 0.5 + 4 * 2 + 0.09.
    VectorDistribution law =
        multivariateNormal(new double[] {1, 0}, new double[][] {{1, 0.5}, {0.5, 2}});
    LatentModel.Observed model =
        LatentModel.perRow(1)
            .latentOf(theta -> law)
            .observe((theta, row, x) -> normal(x[0] + 2 * x[1], 0.3).logDensity(4));
    double exact = Math.exp(normal(1, Math.sqrt(11.09)).logDensity(4));
    double[] adapted = Fixture.of(ADAPTED, 13, model).estimates(5000);
    double[] plain = Fixture.of(new ProductFormProvider(), 13, model).estimates(5000);
    for (double[] estimates : List.of(adapted, plain)) {
      assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(2));
      assertTrue(Tolerance.miss(estimates, 1.2 * exact) > Tolerance.standardErrors(2));
    }
    assertTrue(Tolerance.miss(adapted, 0) > 5 * Tolerance.miss(plain, 0));
  }

  @Test
  void aVectorWithHeavyTailsAndBoundsIsUnbiased() {
    VectorDistribution law = independent(studentT(1, 0, 1), exponential(1));
    LatentModel.Observed model =
        LatentModel.perRow(1)
            .latentOf(theta -> law)
            .observe((theta, row, x) -> -Functions.log1pExp(-x[0]) - x[1]);
    double[] estimates = Fixture.of(ADAPTED, 8, model).estimates(10_000);
    assertTrue(Tolerance.miss(estimates, 0.25) < Tolerance.standardErrors(1));
    assertTrue(Tolerance.miss(estimates, 0.275) > Tolerance.standardErrors(1));
  }

  @Test
  void aVectorsFarModeIsFound() {
    Distribution law = studentT(4, 0, 1);
    DoubleUnaryOperator logLikelihood = x -> 5 * law.logDensity(300 - x);
    LatentModel.Observed model =
        LatentModel.perRow(1)
            .latentOf(theta -> independent(law, normal(0, 1)))
            .observe((theta, row, x) -> logLikelihood.applyAsDouble(x[0]));
    double exact = integral(law, logLikelihood);
    assertTrue(
        Tolerance.miss(Fixture.of(ADAPTED, 4, model).estimates(1000), exact)
            < Tolerance.standardErrors(1));
    // Draws from the law never get there, and look quiet all the same.
    assertTrue(
        Tolerance.miss(Fixture.of(new ProductFormProvider(), 4, model).estimates(1000), exact)
            > Tolerance.standardErrors(1));
  }

  @Test
  void aLawNarrowerThanRoundingIsDrawnNotFitted() {
    LatentModel.Observed model =
        LatentModel.perRow(50).latent(theta -> studentT(4, 1, 1e-16)).observe((theta, row, x) -> 0);
    assertEquals(1, Fixture.of(ADAPTED, 8, model).estimates(1)[0], 1e-12);
  }

  @Test
  void anEstimateDependsOnItsArgumentsAlone() {
    Prior.Builder builder = Prior.builder();
    Parameter sigma = builder.add("sigma", halfNormal(1));
    Model model =
        LatentModel.perRow(200)
            .latent(
                (theta, unit) ->
                    unit < 150 ? normal(0, theta.get(sigma)) : studentT(3, 0, theta.get(sigma)))
            .observe(Families.poissonLog(IntStream.range(0, 200).toArray(), (theta, row) -> 1))
            .withPrior(builder.build());
    IntFunction<ToDoubleFunction<LikelihoodEstimator>> call =
        i ->
            estimator ->
                estimator.logEstimate(
                    model.prior().constrain(new double[] {i % 21 * 10 - 100}),
                    Randomness.seeded(i));
    LikelihoodEstimator shared = ADAPTED.create(model);
    try (Workers workers = new Workers(4)) {
      List<Double> estimates = workers.map(100, i -> call.apply(i).applyAsDouble(shared));
      assertEquals(
          workers.map(100, i -> call.apply(i).applyAsDouble(ADAPTED.create(model))), estimates);
      assertTrue(estimates.stream().allMatch(value -> value < 0));
    }
  }

  static double integral(Distribution law, DoubleUnaryOperator logLikelihood) {
    return integral(law, logLikelihood, 1_000_000);
  }

  /** The midpoint rule in t, where the unconstrained latent is centre + scale sinh(t). */
  private static double integral(Distribution law, DoubleUnaryOperator logLikelihood, int steps) {
    double step = (law instanceof Normal ? 10.0 : 40.0) / steps;
    double sum = 0;
    for (int i = -steps / 2; i < steps / 2; i++) {
      double t = (i + 0.5) * step;
      double z = law.searchCentre() + law.searchScale() * Math.sinh(t);
      double x = law.support().constrain(z);
      if (law.support().contains(x)) {
        sum +=
            Math.exp(
                    law.logDensity(x)
                        + law.support().logJacobian(z)
                        + logLikelihood.applyAsDouble(x))
                * Math.cosh(t);
      }
    }
    return sum * step * law.searchScale();
  }

  private static Randomness shift(double uniform) {
    return new Randomness() {
      @Override
      public double nextOpenUniform() {
        return uniform;
      }

      @Override
      public long nextLong() {
        throw new UnsupportedOperationException();
      }

      @Override
      public double nextGaussian() {
        throw new UnsupportedOperationException();
      }
    };
  }
}
