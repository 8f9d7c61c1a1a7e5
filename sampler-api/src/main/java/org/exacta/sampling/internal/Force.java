package org.exacta.sampling.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Optional;
import org.exacta.error.ModelException;
import org.exacta.internal.math.Slope;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.FaultContext;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.Target;

/**
 * The gradient of a target's approximate log posterior, on the unconstrained scale. It is a
 * function of the position alone, which is all that Hamiltonian moves need of it to be exact.
 */
public record Force(Target target) {
  /** Tells whether a target has a gradient. */
  public static boolean exists(Target target) {
    return target.estimator() instanceof GradientEstimator;
  }

  /** Returns the work of one gradient, counted in the estimates of the same target at any count. */
  public double work(Target estimated) {
    double own = ((GradientEstimator) target.estimator()).gradientWork();
    return target.estimator() instanceof ParticleEstimator particles
        ? own
            * particles.work(particles.particleCount())
            / particles.work(ParticleCount.of(estimated))
        : own;
  }

  /**
   * Returns the slope at a position. A derivative that is not finite counts as 0, so that no place
   * is closed to a chain by a fault of the gradient alone.
   *
   * @throws ModelException if the model throws, or its value is NaN or positive infinity
   */
  public Slope at(double[] position) {
    Prior prior = target.prior();
    double logPrior = prior.logDensityAt(position);
    if (logPrior == NEGATIVE_INFINITY) {
      return Slope.outside(position);
    }
    double[] slopes = new double[position.length];
    double logLikelihood = logLikelihood(prior.constrain(position), slopes);
    if (logLikelihood == NEGATIVE_INFINITY) {
      return Slope.outside(position);
    }
    return new Slope(
        position,
        logPrior + logLikelihood,
        finite(PriorAccess.INSTANCE.gradientAt(prior, position, finite(slopes))));
  }

  /** The same for a search, in which a fault only rules the point out. */
  public Slope probe(double[] position) {
    try {
      return at(position);
    } catch (ModelException e) {
      return Slope.outside(position);
    }
  }

  private double logLikelihood(Theta theta, double[] slopes) {
    GradientEstimator estimator = (GradientEstimator) target.estimator();
    try {
      double value =
          Faults.guarded(
              theta,
              () ->
                  EstimateWatch.gradient(
                      theta, target.particleCount(), () -> estimator.gradient(theta, slopes)));
      if (value < POSITIVE_INFINITY) {
        return value;
      }
      throw new ModelException(
          Message.of(
              "The log likelihood that comes with the gradient is %s at %s. It must be finite or negative infinity; look for 0 * log(0), overflow, or a log of a negative number.",
              value, theta));
    } catch (ModelException e) {
      throw FaultContext.add(
          e, new FaultContext.Facts(theta, target.particleCount(), Optional.empty()));
    }
  }

  private static double[] finite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]) < POSITIVE_INFINITY ? values[i] : 0;
    }
    return values;
  }
}
