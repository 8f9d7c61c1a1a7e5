package org.exacta.likelihood;

import java.util.function.IntFunction;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** A particle estimator that is built afresh for each count. */
record BuiltForCount(
    int particleCount,
    double overheadInParticles,
    IntFunction<LikelihoodEstimator> build,
    LikelihoodEstimator built)
    implements ParticleEstimator {

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return built.logEstimate(theta, random);
  }

  @Override
  public ParticleEstimator withParticleCount(int count) {
    return ParticleEstimator.of(count, overheadInParticles, build);
  }
}
