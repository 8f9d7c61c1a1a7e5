package org.exacta.estimators.recycling;

import java.util.Arrays;
import org.exacta.likelihood.LatentDraw;
import org.exacta.model.IndependentUnits;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * The average, over all N! / (N - n)! ways to give each unit a particle of its own, of the product
 * of their potentials: equation (6). It holds the n by N matrix, and serves one thread.
 */
final class PermanentWorker implements PooledEstimator.Worker {
  private final Particles particles;
  private final Permanent permanent;
  private final double[][] logPotentials;

  /**
   * Where recycling explains every unit the permanent is positive, and that is far cheaper to ask.
   */
  private final Recycler recycler;

  PermanentWorker(IndependentUnits units) {
    int unitCount = units.groups().unitCount();
    particles = Particles.of(units);
    permanent = new Permanent(unitCount);
    logPotentials = new double[unitCount][0];
    recycler = new Recycler(PoolSource.of(units), unitCount, false);
  }

  @Override
  public double logEstimate(Theta theta, int particleCount, Randomness random) {
    particles.draw(theta, particleCount, random);
    double logWays = 0;
    for (int unit = 0; unit < logPotentials.length; unit++) {
      if (logPotentials[unit].length != particleCount) {
        logPotentials[unit] = new double[particleCount];
      }
      particles.logPotentials(unit, particleCount, logPotentials[unit]);
      logWays += Math.log(particleCount - unit);
    }
    return permanent.log(logPotentials) - logWays;
  }

  @Override
  public LatentDraw drawLatents(
      Theta theta, int particleCount, Bookmark stream, Randomness choice) {
    double logEstimate = logEstimate(theta, particleCount, stream.open());
    return Double.isFinite(logEstimate)
        ? PooledEstimator.drawOf(
            logEstimate,
            Arrays.stream(RandomAssignment.draw(logPotentials, choice)).mapToObj(particles::get))
        : new LatentDraw(logEstimate, new double[0]);
  }

  @Override
  public int[] unexplained(Theta theta, int particleCount, Randomness random) {
    return recycler.unexplained(theta, particleCount, random);
  }
}
