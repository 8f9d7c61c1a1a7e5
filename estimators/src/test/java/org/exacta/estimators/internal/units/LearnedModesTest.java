package org.exacta.estimators.internal.units;

import static org.exacta.distribution.Distributions.betaBinomial;
import static org.exacta.distribution.Distributions.dirichlet;
import static org.exacta.distribution.Distributions.independent;
import static org.exacta.distribution.Distributions.multinomial;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Normal;
import org.exacta.estimators.internal.Fixture;
import org.exacta.internal.math.AffineMap;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.Groups;
import org.exacta.model.LatentModel;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The one parameter has a posterior of N(0, 0.1²), so the learned region ends at ±0.4. */
class LearnedModesTest {
  private static final Prior PRIOR = Fixture.prior();
  private static final AffineMap POSTERIOR = AffineMap.diagonal(new double[1], new double[] {0.1});

  private final AtomicInteger calls = new AtomicInteger();

  private static LearningEstimator plain(LatentModel.Observed model, int particles) {
    return (LearningEstimator)
        Fixture.of(new AdaptedProvider(), particles, model.withPrior(PRIOR)).estimator();
  }

  private static Fixture at(LikelihoodEstimator estimator, double value) {
    return new Fixture(estimator, PRIOR.constrain(new double[] {value}));
  }

  private static void assertMean(double exact, Fixture fixture) {
    double[] estimates = fixture.estimates(4000);
    assertTrue(Tolerance.miss(estimates, exact) < Tolerance.standardErrors(40), "It is biased.");
    assertTrue(
        Tolerance.miss(estimates, 1.2 * exact) > Tolerance.standardErrors(40),
        "It is too noisy to tell.");
  }

  private int callsOf(Fixture fixture) {
    calls.set(0);
    fixture.estimate(Randomness.seeded(1));
    return calls.get();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.exacta.estimators.internal.units.AdaptedTest#hardIntegrands")
  void hardIntegrandsStayUnbiased(
      String name, Distribution law, DoubleUnaryOperator logLikelihood) {
    LearningEstimator estimator =
        plain(
            LatentModel.perRow(1)
                .latent(theta -> law)
                .observe((theta, row, x) -> logLikelihood.applyAsDouble(x)),
            8);
    assertMean(
        AdaptedTest.integral(law, logLikelihood),
        at(estimator.learnedAround(PRIOR, POSTERIOR), 0.1));
  }

  @Test
  void aScalarsSearchIsSavedInsideTheRegionAlone() {
    LearningEstimator plain =
        plain(
            LatentModel.perRow(1)
                .latent(theta -> normal(10 * theta.get("unused"), Math.exp(theta.get("unused"))))
                .observe(
                    (theta, row, x) -> 0 * calls.incrementAndGet() + normal(x, 2).logDensity(1)),
            4);
    LearningEstimator learned = plain.learnedAround(PRIOR, POSTERIOR);
    assertEquals(4, callsOf(at(learned, 0.3)));
    assertEquals(callsOf(at(plain, 0.5)), callsOf(at(learned, 0.5)));
    double exact = Math.exp(normal(3, Math.hypot(2, Math.exp(0.3))).logDensity(1));
    assertMean(exact, at(learned, 0.3));
    assertMean(exact, at(plain.anchoredAt(PRIOR.constrain(new double[1])), 0.3));
    assertEquals(
        at(learned, 0.3).estimates(1)[0],
        at(plain.learnedAround(PRIOR, POSTERIOR), 0.3).estimates(1)[0]);
  }

  @Test
  void soIsAVectors() {
    LearningEstimator plain =
        plain(
            LatentModel.perRow(1)
                .latentOf(
                    theta ->
                        independent(
                            normal(10 * theta.get("unused"), 1),
                            normal(0, Math.exp(theta.get("unused")))))
                .observe(
                    (theta, row, x) ->
                        0 * calls.incrementAndGet() + normal(x[0] + 2 * x[1], 0.5).logDensity(1)),
            8);
    LearningEstimator learned = plain.learnedAround(PRIOR, POSTERIOR);
    assertTrue(callsOf(at(learned, 0.3)) <= 16);
    assertTrue(callsOf(at(plain, 0.3)) > 24);
    double exact = Math.exp(normal(3, Math.sqrt(1.25 + 4 * Math.exp(0.6))).logDensity(1));
    assertMean(exact, at(learned, 0.3));
    assertMean(exact, at(plain.anchoredAt(PRIOR.constrain(new double[1])), 0.3));
  }

  @Test
  void aFarModeThatMattersOnlyAtOneSideOfThePosteriorIsKept() {
    Distribution law = studentT(4, 0, 1);
    // The far mode is negligible at the centre, and holds nearly all the mass at 0.3.
    DoubleFunction<DoubleUnaryOperator> logLikelihood =
        value -> x -> (20 * value + 0.1) * (value > 0 ? 1 : 0) * law.logDensity(300 - x);
    LearningEstimator plain =
        plain(
            LatentModel.perRow(1)
                .latent(theta -> law)
                .observe(
                    (theta, row, x) -> logLikelihood.apply(theta.get("unused")).applyAsDouble(x)),
            4);
    double exact = AdaptedTest.integral(law, logLikelihood.apply(0.3));
    assertMean(exact, at(plain.learnedAround(PRIOR, POSTERIOR), 0.3));
    // The twin takes the centre's one mode on trust.
    assertTrue(
        Tolerance.miss(
                at(plain.anchoredAt(PRIOR.constrain(new double[1])), 0.3).estimates(4000), exact)
            > Tolerance.standardErrors(40));
  }

  @Test
  void aDirichletLatentIsFitted() {
    LearningEstimator estimator =
        plain(
            LatentModel.perRow(1)
                .latentOf(theta -> dirichlet(2, 1, 3))
                .observe((theta, row, p) -> multinomial(30, p).logProbability(0, 30, 0)),
            16);
    assertMean(Math.exp(betaBinomial(30, 1, 5).logProbability(30)), at(estimator, 0));
  }

  @Test
  void stagesRunOnceForEachThetaAndRowAndChangeNothing() {
    AtomicInteger rowCalls = new AtomicInteger();
    LatentModel units = LatentModel.groupedBy(Groups.of(List.of("a", "b", "a")));
    LatentModel.ScalarLatent numbers = units.latent(theta -> normal(0, 1));
    LatentModel.GeneralLatent<double[]> vectors =
        units.latentOf(theta -> independent(normal(0, 1), normal(0, 1)));
    Function<Theta, IntFunction<Normal>> stages =
        theta -> {
          calls.incrementAndGet();
          return row -> normal(row + 0 * rowCalls.incrementAndGet(), Math.exp(theta.get("unused")));
        };
    LearningEstimator scalar =
        plain(
            numbers.observeInStages(
                theta -> {
                  IntFunction<Normal> rows = stages.apply(theta);
                  return row -> rows.apply(row)::logDensity;
                }),
            8);
    LearningEstimator vector =
        plain(
            vectors.observeInStages(
                theta -> {
                  IntFunction<Normal> rows = stages.apply(theta);
                  return row -> {
                    Normal law = rows.apply(row);
                    return x -> law.logDensity(x[0]);
                  };
                }),
            8);
    for (double value : new double[] {0, 1}) {
      assertEquals(
          at(
                  plain(
                      numbers.observe(
                          (theta, row, x) -> normal(row, Math.exp(value)).logDensity(x)),
                      8),
                  value)
              .estimates(1)[0],
          at(scalar, value).estimates(1)[0]);
      assertEquals(
          at(
                  plain(
                      vectors.observe(
                          (theta, row, x) -> normal(row, Math.exp(value)).logDensity(x[0])),
                      8),
                  value)
              .estimates(1)[0],
          at(vector, value).estimates(1)[0]);
    }
    assertEquals(4, calls.get());
    assertEquals(12, rowCalls.get());
  }
}
