package org.exacta.estimators.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Outcome;
import org.exacta.distribution.Distributions;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.testkit.internal.Tolerance;

/** An estimator for a likelihood that ignores its one parameter. */
public record Fixture(LikelihoodEstimator estimator, Theta theta) {
  public static Model model(LatentModel.Observed likelihood) {
    return likelihood.withPrior(prior());
  }

  public static Prior prior() {
    Prior.Builder prior = Prior.builder();
    prior.add("unused", Distributions.normal(0, 1));
    return prior.build();
  }

  public static Fixture of(
      EstimatorProvider provider, int particles, LatentModel.Observed likelihood) {
    return of(provider, particles, model(likelihood));
  }

  public static Fixture of(EstimatorProvider provider, int particles, Model model) {
    return new Fixture(
        ((ParticleEstimator) provider.create(model)).withParticleCount(particles),
        model.prior().constrain(new double[1]));
  }

  public double estimate(Randomness random) {
    return Math.exp(logEstimate(random));
  }

  public double logEstimate(Randomness random) {
    return estimator.logEstimate(theta, random);
  }

  public double[] estimates(int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> estimate(StreamKey.of(1).child(i).open()))
        .toArray();
  }

  /** Returns an estimate times a function of the latents that are picked from its particles. */
  public double weighted(ToDoubleFunction<LatentDraw> function, Randomness random) {
    Bookmark particles = random.bookmark();
    double logEstimate = logEstimate(random);
    if (logEstimate == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    LatentDraw draw = ((LatentEstimator) estimator).drawLatents(theta, particles, random);
    assertEquals(logEstimate, draw.logEstimate(), 1e-9);
    return Math.exp(logEstimate) * function.applyAsDouble(draw);
  }

  /** Returns the exact mean of that. */
  public double weighted(ToDoubleFunction<LatentDraw> function) {
    return Outcome.expectation(random -> weighted(function, random));
  }

  /** Tests the mean of that by simulation. The twin is 10% higher. */
  public void assertWeightedMean(double expected, ToDoubleFunction<LatentDraw> function) {
    double[] values =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> weighted(function, StreamKey.of(1).child(i).open()))
            .toArray();
    double miss = Tolerance.miss(values, expected);
    assertTrue(miss < Tolerance.standardErrors(1), miss + " standard errors");
    assertTrue(Tolerance.miss(values, 1.1 * expected) > Tolerance.standardErrors(1));
  }
}
