package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.Function;
import java.util.function.Supplier;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.prior.Prior;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.Height;

/**
 * Gives the target for each point of one climb. A climb's points lie close together, so an
 * estimator that searches for its latents' modes starts from those at a recent point. The estimate
 * then depends on the climb's path, which is harmless in a search but would not be in a chain.
 */
final class AnchoredTargets implements Function<double[], Supplier<Target>> {
  /** An anchor costs one full search, and serves so many points. */
  private static final int POINTS = 24;

  private final Target target;
  private Supplier<Target> latest;
  private int served;

  AnchoredTargets(Target target) {
    this.target = target;
    latest = () -> target;
  }

  /**
   * The target is built only on demand, since a resumed warm-up recalls its estimates without it.
   */
  @Override
  public Supplier<Target> apply(double[] position) {
    if (target.estimator() instanceof LearningEstimator learner && served++ % POINTS == 0) {
      Prior prior = target.prior();
      double[] anchor = position.clone();
      latest =
          Lazy.of(
              () ->
                  Height.logPrior(target, anchor) > NEGATIVE_INFINITY
                      ? new Target(
                          prior, learner.anchoredAt(prior.constrain(anchor)), target.correlation())
                      : target);
    }
    return latest;
  }
}
