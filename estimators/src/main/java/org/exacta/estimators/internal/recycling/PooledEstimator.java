package org.exacta.estimators.internal.recycling;

import java.util.Arrays;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.CorrelatedEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.UnitEstimator;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.Groups;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * An estimator whose units share one set of particles. Each thread has one worker for all particle
 * counts, so that its caches survive tuning.
 *
 * @param gainsFromCorrelation false for a {@link Bulk} law, whose draws the blocks would cut into
 *     many small calls
 */
record PooledEstimator(
    Groups groups,
    ThreadLocal<Worker> workers,
    int particleCount,
    int mostParticles,
    double overheadInParticles,
    boolean gainsFromCorrelation)
    implements UnitEstimator, LearningEstimator, LatentEstimator, CorrelatedEstimator {

  /** The estimator on one thread. */
  interface Worker {
    double logEstimate(Theta theta, int particleCount, Randomness random);

    LatentDraw drawLatents(Theta theta, int particleCount, Bookmark particles, Randomness choice);

    int[] unexplained(Theta theta, int particleCount, Randomness random);

    default double[] logTerms(Theta theta, int particleCount, Randomness random) {
      return new double[0];
    }
  }

  PooledEstimator {
    if (particleCount < groups.unitCount()) {
      throw new InputException(
          Message.of(
              "This estimator shares its particles among the units, and each unit uses one up, so %,d in all are too few for %,d units."
                  + " Raise --particles to at least %d, or leave it out.",
              particleCount, groups.unitCount(), groups.unitCount()));
    }
  }

  /** Tells whether a model has one law to draw everyone's particles from. */
  static boolean canPool(Model model) {
    return model.shape() instanceof IndependentUnits units && units.laws().common().isPresent();
  }

  @Override
  public double logEstimate(Theta theta, Randomness random) {
    return workers.get().logEstimate(theta, particleCount, random);
  }

  /** Returns the draw in which the units have these particles. */
  static LatentDraw drawOf(double logEstimate, Stream<Object> particles) {
    return new LatentDraw(
        logEstimate,
        particles.map(LatentPicker::coordinates).flatMapToDouble(Arrays::stream).toArray());
  }

  @Override
  public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
    return workers.get().drawLatents(theta, particleCount, particles, choice);
  }

  @Override
  public int[] unexplained(Theta theta, Randomness random) {
    return workers.get().unexplained(theta, particleCount, random);
  }

  @Override
  public double[] logTerms(Theta theta, Randomness random) {
    return workers.get().logTerms(theta, particleCount, random);
  }

  @Override
  public String describe(int unit) {
    return groups.describe(unit);
  }

  @Override
  public boolean rough() {
    return true;
  }

  @Override
  public Scheme scheme() {
    return Scheme.BLOCK_REFRESH;
  }

  @Override
  public int blockCount() {
    return PoolBlocks.count(particleCount);
  }

  @Override
  public int fewestParticles() {
    return groups.unitCount();
  }

  @Override
  public UnitEstimator withParticleCount(int count) {
    return new PooledEstimator(
        groups, workers, count, mostParticles, overheadInParticles, gainsFromCorrelation);
  }
}
