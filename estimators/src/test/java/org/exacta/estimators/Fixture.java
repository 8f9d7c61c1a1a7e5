package org.exacta.estimators;

import java.util.stream.IntStream;
import org.exacta.distribution.Distributions;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;

/** An estimator for a likelihood that ignores its one parameter. */
public record Fixture(LikelihoodEstimator estimator, Theta theta) {
  public static Model model(LatentModel.Observed likelihood) {
    Prior.Builder prior = Prior.builder();
    prior.add("unused", Distributions.normal(0, 1));
    return likelihood.withPrior(prior.build());
  }

  public static Fixture of(
      EstimatorProvider provider, int particles, LatentModel.Observed likelihood) {
    Model model = model(likelihood);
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
}
