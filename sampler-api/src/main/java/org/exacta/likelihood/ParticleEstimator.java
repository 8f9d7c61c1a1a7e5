package org.exacta.likelihood;

import java.util.function.IntFunction;
import org.exacta.error.InputException;

/** An estimator that trades time for noise. Warm-up chooses its particle count. */
public interface ParticleEstimator extends LikelihoodEstimator {
  /** Returns the number of particles in use. */
  int particleCount();

  /** Returns the same estimator with another positive count, leaving this one unchanged. */
  ParticleEstimator withParticleCount(int particleCount);

  /**
   * Returns the work per estimate that does not grow with the count, in units of one particle.
   * Tuning uses this instead of a clock, so that a seed always gives the same run.
   */
  default double overheadInParticles() {
    return 0;
  }

  /** Returns the work of one estimate at any count, in units of one particle. */
  default double work(int particleCount) {
    return overheadInParticles() + particleCount;
  }

  /** Returns the least count that the estimator accepts. */
  default int fewestParticles() {
    return 1;
  }

  /** Returns the count at which tuning gives up. A user may still ask for more. */
  default int mostParticles() {
    return 1 << 17;
  }

  /** Returns the estimator that a function builds for each count, starting at the given one. */
  static ParticleEstimator of(int particleCount, IntFunction<LikelihoodEstimator> build) {
    return of(particleCount, 0, build);
  }

  /** The same, for an estimator with a fixed cost: see {@link #overheadInParticles()}. */
  static ParticleEstimator of(
      int particleCount, double overheadInParticles, IntFunction<LikelihoodEstimator> build) {
    if (particleCount < 1) {
      throw new InputException(
          "The particle count is " + particleCount + "; it must be at least 1.");
    }
    return new BuiltForCount(particleCount, overheadInParticles, build, build.apply(particleCount));
  }
}
