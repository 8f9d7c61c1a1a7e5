package org.exacta.estimators;

import java.util.function.Function;
import java.util.function.Supplier;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** Makes an estimator that keeps scratch arrays safe to share, by giving each thread its own. */
final class PerThread implements LikelihoodEstimator {
  // One per instance on purpose: the scratch arrays belong to one model and one particle count.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<LikelihoodEstimator> local;

  private PerThread(Supplier<LikelihoodEstimator> build) {
    local = ThreadLocal.withInitial(build);
  }

  static ParticleEstimator of(
      IndependentUnits units,
      int particleCount,
      double overheadInParticles,
      Function<Blocks, LikelihoodEstimator> build) {
    return ParticleEstimator.of(
        particleCount,
        overheadInParticles,
        count -> new PerThread(() -> build.apply(new Blocks(units.groups().unitCount(), count))));
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return local.get().logEstimate(theta, random);
  }
}
