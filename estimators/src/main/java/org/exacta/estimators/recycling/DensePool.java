package org.exacta.estimators.recycling;

import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** The general case: each unit visits every particle left. It takes O(nN) time and O(N) memory. */
final class DensePool implements Pool, PoolSource {
  private final Particles particles;
  private final Lottery lottery = new Lottery();
  private int size;

  DensePool(Particles particles) {
    this.particles = particles;
  }

  @Override
  public Pool fill(Theta theta, int count, Randomness random) {
    particles.draw(theta, count, random);
    size = count;
    return this;
  }

  @Override
  public double take(int unit, Randomness random) {
    particles.logPotentials(unit, size, lottery.logWeights(size));
    double logSum = lottery.total(null);
    if (Double.isFinite(logSum)) {
      particles.move(--size, lottery.draw(random));
    }
    return logSum;
  }
}
