package org.exacta.samplers.internal.warmup;

import java.util.Arrays;
import java.util.Optional;
import org.exacta.error.ModelException;
import org.exacta.internal.math.Vectors;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Force;

/**
 * Compares the gradient of an exact likelihood with its differences. A wrong one could not bias the
 * draws, but it could hold the chains still, so it is set aside. One direction is tried first, and
 * each parameter only if that fails.
 */
record GradientCheck(Target target, ExactLikelihood likelihood, StreamKey key) {
  private static final int POINTS = 2;

  /** A derivative may be off by this share, since the gradient only has to be approximate. */
  private static final double TOLERANCE = 0.1;

  /** Returns the target, without its gradient if that is wrong, and tells the user so. */
  static Target checked(Target target, WarmupOptions options, StreamKey key, Workers workers) {
    if (!Force.exists(target)
        || !(target.estimator() instanceof ExactLikelihood exact)
        || exact instanceof LatentEstimator) {
      return target;
    }
    GradientCheck check = new GradientCheck(target, exact, key);
    double[] centre =
        target
            .prior()
            .position(options.starts().isEmpty() ? options.guess() : options.starts().get(0));
    Optional<String> mistake =
        workers.map(POINTS, point -> check.mistake(centre, point)).stream()
            .flatMap(Optional::stream)
            .findFirst();
    mistake.ifPresent(
        each ->
            options.note(
                each
                    + " The run goes on without the gradient, which is exact but may be slow; correct it."));
    return mistake.isEmpty()
        ? target
        : new Target(target.prior(), (ExactLikelihood) theta -> exact.logLikelihood(theta));
  }

  private Optional<String> mistake(double[] centre, int point) {
    Prior prior = target.prior();
    Randomness random = key.child(point).open();
    double[] position = centre.clone();
    Arrays.setAll(
        position,
        i ->
            centre[i]
                + 0.1
                    * Math.min(1, prior.densities().get(i).searchScale())
                    * random.nextGaussian());
    Theta theta = prior.constrain(position);
    double[] values = theta.toArray();
    double[] steps = new double[values.length];
    Arrays.setAll(
        steps,
        i ->
            1e-6
                * (1 + random.nextDouble())
                * Math.min(1, prior.densities().get(i).searchScale())
                * Math.abs(prior.densities().get(i).support().derivative(position[i])));
    double[] slopes = new double[values.length];
    try {
      double value =
          Faults.guarded(theta, () -> ((GradientEstimator) likelihood).gradient(theta, slopes));
      double rounding = 1e-12 * (1 + Math.abs(value));
      if (!Double.isFinite(value)
          || agree(Vectors.dot(slopes, steps), rise(theta, steps), 1e-4, rounding)) {
        return Optional.empty();
      }
      for (int i = 0; i < steps.length; i++) {
        double[] step = new double[steps.length];
        step[i] = steps[i];
        double rise = rise(theta, step);
        if (!agree(slopes[i] * steps[i], rise, TOLERANCE, rounding)) {
          return Optional.of(
              Message.of(
                  "The gradient is wrong: its derivative in %s is %.4g at %s = %.4g, where differences give %.4g.",
                  prior.names().get(i),
                  slopes[i],
                  prior.names().get(i),
                  values[i],
                  rise / steps[i]));
        }
      }
    } catch (ModelException e) {
      // If the likelihood is sound there, the fault is the gradient's own.
      return Double.isFinite(rise(theta, steps))
          ? Optional.of("The gradient is wrong. " + e.getMessage())
          : Optional.empty();
    }
    return Optional.empty();
  }

  private double rise(Theta theta, double[] step) {
    try {
      return Faults.guarded(
          theta,
          () ->
              (likelihood.logLikelihood(
                          PriorAccess.INSTANCE.with(
                              theta, 0, Vectors.moved(theta.toArray(), 1, step)))
                      - likelihood.logLikelihood(
                          PriorAccess.INSTANCE.with(
                              theta, 0, Vectors.moved(theta.toArray(), -1, step))))
                  / 2);
    } catch (ModelException e) {
      return Double.NaN;
    }
  }

  private static boolean agree(double promised, double rise, double tolerance, double rounding) {
    return !Double.isFinite(rise)
        || Math.abs(promised - rise) <= tolerance * Math.abs(rise) + rounding;
  }
}
