package org.exacta.testkit;

import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.exacta.diagnostics.Replicates;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.plugin.EstimatorProvider;

/**
 * What every likelihood estimator promises, as jqwik properties. To adopt them:
 *
 * <pre>{@code
 * class MineTest implements EstimatorContract {
 *   @Override
 *   public EstimatorProvider provider() {
 *     return new MineProvider();
 *   }
 * }
 * }</pre>
 *
 * <p>Each property is seeded, and fails on sound code for at most one seed in a million. A property
 * also fails if more than a quarter of its tries are inconclusive.
 */
@PropertyDefaults(tries = EstimatorContract.TRIES, edgeCases = EdgeCasesMode.NONE)
public interface EstimatorContract {
  /** How many models each property tries. */
  int TRIES = 20;

  /** Returns the provider under test. The default takes the estimator that each model brings. */
  default EstimatorProvider provider() {
    return new ModelsOwn();
  }

  /** Generates the models. Those that the provider does not allow are left out. */
  default Arbitrary<KnownModel> models() {
    return SmallModels.all();
  }

  /** Generates the tries, with particle counts from the fewest allowed. */
  @Provide
  default Arbitrary<Trial> trials() {
    EstimatorProvider provider = provider();
    if (models().sampleStream().limit(500).noneMatch(known -> provider.allows(known.model()))) {
      throw new AssertionError(
          "The provider allows none of these models; override models() to give some that it does.");
    }
    return Combinators.combine(
            models().filter(known -> provider.allows(known.model())),
            Arbitraries.integers().between(0, 2),
            Arbitraries.integers().between(-2, 2),
            Arbitraries.longs().between(0, Integer.MAX_VALUE))
        .as(
            (known, extra, quarters, seed) -> {
              Trial trial = new Trial(known, provider.create(known.model()), quarters / 4.0, seed);
              return trial.estimator instanceof ParticleEstimator particles
                  ? trial.withParticles(particles.fewestParticles() + extra)
                  : trial;
            });
  }

  /** The mean of the estimate is the likelihood, with few particles and with many. */
  @Property(seed = "1")
  @StatisticsReport(onFailureOnly = true)
  default void isUnbiased(@ForAll("trials") Trial trial) {
    double logLikelihood = trial.known.truth().apply(trial.theta()).logLikelihood();
    Stream.concat(
            Stream.of(trial),
            trial.withManyParticles(provider().create(trial.known.model())).stream())
        .forEach(
            each ->
                Conclusive.count(
                    each.confirmsMean(
                        "the estimate is unbiased", each.logEstimates(), logLikelihood)));
  }

  /** Far from the data too, a log estimate is finite or negative infinity. */
  @Property(seed = "2")
  default void isNeverNaN(@ForAll("trials") Trial trial) {
    for (double shift : new double[] {trial.shift, -5, 5, -40, 40}) {
      Replicates.draw(trial.at(shift).logEstimates(), trial.seed, 50);
    }
  }

  /** An estimate depends on the parameters and the stream alone, and not on earlier calls. */
  @Property(seed = "3")
  default void repeatsFromASeed(@ForAll("trials") Trial trial) {
    Repeatability.afterOtherCalls(trial, provider().create(trial.known.model()));
  }

  /** Threads that share the estimator get what one thread would. */
  @Property(seed = "4")
  default void isSafeAcrossThreads(@ForAll("trials") Trial trial) {
    Repeatability.acrossThreads(trial);
  }

  /** If it has a particle count, that can be changed, and more particles give less noise. */
  @Property(seed = "5")
  @StatisticsReport(onFailureOnly = true)
  default void noiseFallsWithParticles(@ForAll("trials") Trial trial) {
    Conclusive.count(Abilities.particles(trial));
  }

  /** If it draws latents, they follow their exact law once weighted by the estimate. */
  @Property(seed = "6")
  @StatisticsReport(onFailureOnly = true)
  default void drawsLatentsExactly(@ForAll("trials") Trial trial) {
    Conclusive.count(Abilities.latents(trial));
  }

  /** If it tells of its units or claims to be exact, what it says agrees with its estimates. */
  @Property(seed = "7")
  default void describesItselfTruly(@ForAll("trials") Trial trial) {
    Abilities.units(trial);
    Abilities.exactness(trial);
  }

  /** If it allows correlated moves, it stays unbiased on their streams. */
  @Property(seed = "8")
  @StatisticsReport(onFailureOnly = true)
  default void isUnbiasedAfterCorrelatedMoves(@ForAll("trials") Trial trial) {
    Conclusive.count(Abilities.correlation(trial));
  }
}
