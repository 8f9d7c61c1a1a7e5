package org.exacta.testkit;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * Runs the contract through jqwik, as a plugin's build would, on sound estimators and on wrong
 * twins.
 */
class EstimatorContractTest {
  private static Twins twin;

  /** Surefire does not run nested classes by themselves. */
  static class Adopter implements EstimatorContract {
    @Override
    public EstimatorProvider provider() {
      return twin;
    }

    @Override
    public Arbitrary<KnownModel> models() {
      return FiniteModel.arbitrary(3, 3).map(FiniteModel::shared);
    }
  }

  private static List<String> failures(Twins estimator, String property) {
    twin = estimator;
    return failures(Adopter.class, property);
  }

  private static List<String> failures(Class<?> adopter, String property) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectMethod(adopter, property, Trial.class))
                .configurationParameter("jqwik.database", "target/twins-database")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .configurationParameter("jqwik.failures.after.default", "RANDOM_SEED")
                .build(),
            listener);
    assertEquals(1, listener.getSummary().getTestsStartedCount());
    return listener.getSummary().getFailures().stream()
        .map(failure -> String.valueOf(failure.getException().getMessage()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "KEEPS_EVERY_PARTICLE, isUnbiased, the estimate is unbiased",
    "AVERAGES_LOG_WEIGHTS, isUnbiased, the estimate is unbiased",
    "DIVIDES_BY_N, isUnbiased, the estimate is unbiased",
    "REMOVES_UNIFORMLY, isUnbiased, the estimate is unbiased",
    "STRATIFIES, isUnbiased, the estimate is unbiased",
    "DROPS_THE_LAST_BLOCK, isUnbiased, the estimate is unbiased",
    "FLOORS_ZEROS, isUnbiased, the estimate is unbiased",
    "RETURNS_NAN_FOR_ZERO, isNeverNaN, a log estimate is finite",
    "HAS_CHANCE_OF_ITS_OWN, repeatsFromASeed, one stream gives one estimate",
    "SHARES_SCRATCH_SPACE, isSafeAcrossThreads, threads that share",
    "IGNORES_THE_COUNT, noiseFallsWithParticles, noise falls",
    "PICKS_LATENTS_UNIFORMLY, drawsLatentsExactly, weighted by the estimate"
  })
  @Tag("long")
  void eachTwinBreaksItsPromise(Twins estimator, String property, String promise) {
    List<String> failures = failures(estimator, property);
    assertEquals(1, failures.size());
    assertTrue(
        failures.get(0).startsWith("Broken promise: " + promise)
            && failures.get(0).contains(", seed "),
        failures.get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "isUnbiased",
        "isNeverNaN",
        "repeatsFromASeed",
        "isSafeAcrossThreads",
        "noiseFallsWithParticles",
        "drawsLatentsExactly"
      })
  @Tag("long")
  void withoutTheirFaultsTheyPass(String property) {
    assertEquals(List.of(), failures(Twins.SOUND_PRODUCT_FORM, property));
    assertEquals(List.of(), failures(Twins.SOUND_RECYCLED, property));
  }

  @Test
  void aFailureShrinksToTheSmallestModelThatShowsIt() {
    String failure = failures(Twins.DIVIDES_BY_N, "isUnbiased").get(0);
    assertTrue(
        failure.contains("law=[1, 1], potentials=[[1, 1], [1, 1]]")
            && failure.contains("particle count 2, seed 0"),
        failure);
  }

  static class HeavyTailed implements EstimatorContract {
    @Override
    public Arbitrary<KnownModel> models() {
      Prior.Builder prior = Prior.builder();
      prior.add("x", normal(0, 1));
      return Arbitraries.just(
          KnownModel.of(
              "log sd 4",
              Model.estimated(prior.build(), (theta, random) -> 4 * random.nextGaussian() - 9),
              theta -> 0));
    }
  }

  /** Its mean is 1/e of the truth, which no sample of this size can prove. */
  @Test
  void triesThatShowNothingDoNotPass() {
    assertTrue(
        failures(HeavyTailed.class, "isUnbiased")
            .get(0)
            .contains("0% of the tries were conclusive"));
  }

  /** Estimates 1. Its smoothed version estimates the factor. */
  private record Smoothing(double factor, double scale) implements CorrelatedEstimator {
    @Override
    public double logEstimate(Theta theta, Randomness random) {
      random.enterBlock(0);
      return Math.log(scale * (0.5 + random.nextOpenUniform()));
    }

    @Override
    public CorrelatedEstimator smoothed(Optional<Theta> typical) {
      return new Smoothing(factor, factor);
    }

    @Override
    public Scheme scheme() {
      return Scheme.CRANK_NICOLSON;
    }

    @Override
    public int blockCount() {
      return 1;
    }
  }

  static class Smoothed implements EstimatorContract {
    static double factor;

    @Override
    public Arbitrary<KnownModel> models() {
      Prior.Builder prior = Prior.builder();
      prior.add("x", normal(0, 1));
      return Arbitraries.just(
          KnownModel.of(
              "one", Model.estimated(prior.build(), new Smoothing(factor, 1)), theta -> 0));
    }
  }

  @Test
  void aBiasThatOnlyCorrelatedMovesMeetIsCaught() {
    Smoothed.factor = 1;
    assertEquals(List.of(), failures(Smoothed.class, "isUnbiasedAfterCorrelatedMoves"));
    Smoothed.factor = 1.1;
    assertEquals(List.of(), failures(Smoothed.class, "isUnbiased"));
    assertTrue(
        failures(Smoothed.class, "isUnbiasedAfterCorrelatedMoves")
            .get(0)
            .startsWith("Broken promise: after a correlated move"));
  }
}
