package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;

import java.util.concurrent.atomic.AtomicLong;
import org.exacta.family.StateFamilies;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.StateSpaceModel;

/** Counts a model's calls, and interrupts the thread that made it at a chosen one. */
final class Tripwire {
  private static final double[] Y = {3, 0.5, 1.5, -0.4, 2.2};

  final AtomicLong calls = new AtomicLong();
  private final Thread owner = Thread.currentThread();
  private volatile long pause = -1;
  private volatile long stop = -1;

  /** A pause shortly before the stop makes the run note its progress. */
  void arm(long at, boolean pausing) {
    calls.set(0);
    stop = at;
    pause = pausing ? at - Math.min(at / 4, 2000) : -1;
  }

  private double passed(double value) {
    long call = calls.incrementAndGet();
    if (call == pause) {
      try {
        Thread.sleep(650);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
    if (call == stop) {
      owner.interrupt();
    }
    return value;
  }

  Model units(double shift) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    return LatentModel.perRow(Y.length)
        .latent(theta -> normal(theta.get(mu), 1))
        .observe((theta, row, x) -> passed(-0.5 * (Y[row] + shift - x) * (Y[row] + shift - x)))
        .withPrior(prior.build());
  }

  Model series() {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 1));
    return StateSpaceModel.perRow(Y.length)
        .scalarState(theta -> normal(theta.get(mu), 1))
        .transition((theta, step) -> StateFamilies.linearGaussian(0, 0.5, 1))
        .observe(Y, (theta, step) -> (y, x) -> passed(-0.5 * (y - x) * (y - x)))
        .withPrior(prior.build());
  }
}
