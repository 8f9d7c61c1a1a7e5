package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.error.InputException;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that learn from earlier draws: their own, or another run's. */
class ExperienceTest {
  @TempDir Path folder;
  private final AtomicLong calls = new AtomicLong();
  private volatile long stopsAt = -1;

  /**
   * Returns a normal posterior whose estimate has a rare huge value, which warm-up is unlikely to
   * meet.
   */
  private Model sticky(double mean, double chance) {
    Prior.Builder prior = Prior.builder();
    Parameter x = prior.add("x", normal(0, 10));
    return Model.estimated(
        prior.build(),
        ParticleEstimator.of(
            8,
            count ->
                (theta, random) -> {
                  if (calls.incrementAndGet() == stopsAt) {
                    Thread.currentThread().interrupt();
                  }
                  double rare = random.nextDouble() < chance * count ? 0.1 / (chance * count) : 0;
                  return -Math.pow(theta.get(x) - mean, 2) / 2
                      + Math.log(0.9 + rare)
                      + (random.nextGaussian() - 1 / Math.sqrt(count)) * 2 / Math.sqrt(count);
                }));
  }

  private FitBuilder stickyFit(int seed) {
    return Exacta.fit(sticky(0, 2e-5)).seed(seed).threads(1);
  }

  /**
   * Which seeds meet the rare value is a matter of chance, so the test takes the first that does.
   */
  private int seedThatTunesAgain() {
    return IntStream.range(1, 50)
        .filter(seed -> stickyFit(seed).run().retunings() > 0)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aRunThatTunesAgainSaysSoAndResumesExactlyFromAnyMoment() {
    int seed = seedThatTunesAgain();
    List<String> notes = new ArrayList<>();
    calls.set(0);
    Fit whole = stickyFit(seed).progress(Models.notesInto(notes)).run();
    assertTrue(
        notes.get(0).endsWith("Dropping the draws so far, and tuning again."), notes.toString());
    long all = calls.get();
    for (int eighth = 1; eighth < 8; eighth++) {
      Path run = folder.resolve("run" + eighth);
      calls.set(0);
      stopsAt = all * eighth / 8;
      assertThrows(CancellationException.class, stickyFit(seed).out(run)::run);
      assertTrue(Thread.interrupted());
      stopsAt = -1;
      Fit resumed = Exacta.resume(run).model(sticky(0, 2e-5)).threads(2).run();
      assertArrayEquals(whole.draws().chains("x"), resumed.draws().chains("x"));
      assertEquals(
          List.of(whole.retunings(), whole.warnings()),
          List.of(resumed.retunings(), resumed.warnings()));
    }
  }

  @Test
  void aFixedLengthOrAFinishedRunKeepsItsDraws() {
    int seed = seedThatTunesAgain();
    Fit first = stickyFit(seed).draws(50).out(folder).run();
    Fit extended = Exacta.resume(folder).model(sticky(0, 2e-5)).targetEss(1000).run();
    assertEquals(List.of(0, 0), List.of(first.retunings(), extended.retunings()));
    assertArrayEquals(
        first.draws().chains("x")[0], Arrays.copyOf(extended.draws().chains("x")[0], 50));
  }

  private long warmUpEstimates(Fit fit) {
    return fit.outcome.record().orElseThrow().course().costs().entrySet().stream()
        .filter(each -> each.getKey().warmsUp())
        .mapToLong(each -> each.getValue().estimates())
        .sum();
  }

  /**
   * 4.9 standard errors have a false-alarm rate of one in a million. The twin is the earlier
   * posterior.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 25})
  void aFitFromAnEarlierRunHasTheNewPosterior(double mean) {
    Exacta.fit(sticky(0, 1e-12)).seed(1).out(folder).run();
    Fit fit = Exacta.fit(sticky(mean, 1e-12)).seed(2).from(folder).run();
    VariableSummary x = fit.summary().get("x");
    assertTrue(fit.converged(), fit.verdict());
    assertEquals(mean * 100 / 101, x.mean(), 4.9 * x.mcseMean());
    assertTrue(Math.abs(x.mean()) > 4.9 * x.mcseMean());
  }

  /**
   * A single warm-up may take a window more by chance, so the requirement is on the sum of several.
   */
  @Test
  void aFitFromANearbyRunSavesAThirdOfItsWarmUp() {
    Exacta.fit(sticky(0, 1e-12)).seed(1).out(folder).run();
    int informed = 0;
    int fresh = 0;
    for (int seed = 2; seed < 8; seed++) {
      informed += Exacta.fit(sticky(0.3, 1e-12)).seed(seed).from(folder).run().warmupIterations();
      fresh += Exacta.fit(sticky(0.3, 1e-12)).seed(seed).run().warmupIterations();
    }
    assertTrue(informed < 2 * fresh / 3, informed + " against " + fresh);
  }

  @Test
  void itStillFindsANewPeakAndRefusesAnotherModel() {
    Exacta.fit(Models.exact(normal(0, 10), x -> -Math.pow(x - 8, 2))).seed(1).out(folder).run();
    Fit fit =
        Exacta.fit(Models.exact(normal(0, 10), x -> -Math.pow(Math.abs(x) - 8, 2)))
            .seed(1)
            .from(folder)
            .run();
    assertTrue(fit.summary().get("x").q5() < -7 && fit.summary().get("x").q95() > 7);
    assertTrue(
        assertThrows(InputException.class, Exacta.fit(Models.counts()).from(folder)::run)
            .getMessage()
            .contains("has no draws of"));
  }

  @Test
  void startsCountAndLengthTogetherLeaveNothingToSearchOrTune() {
    Fit fit =
        Exacta.fit(sticky(0, 1e-12))
            .init(Map.of("x", 0.5))
            .particles(10)
            .warmup(100)
            .draws(10)
            .seed(1)
            .run();
    assertEquals(400.0, (double) warmUpEstimates(fit), 50.0);
  }
}
