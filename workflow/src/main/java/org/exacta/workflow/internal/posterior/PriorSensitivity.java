package org.exacta.workflow.internal.posterior;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.distribution.Density;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Prior;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Target;
import org.exacta.sampling.internal.Height;
import org.exacta.sampling.internal.NoiseMeter;

/**
 * How far each parameter's posterior mean follows its own prior, by power-scaling (Kallioinen et
 * al. 2024). If the prior's density is raised to a power α, the mean's derivative in α is the
 * covariance of the parameter with the log density. That is taken on the user's own scale, with no
 * Jacobian. The likelihood is not scaled, since a power of an estimate is not an estimate of that
 * power.
 *
 * <p>A prior that the data merely leave alone is sensitive too, and deserves no note. Where the
 * data say nothing the prior's score has mean 0, whatever the law, so only a parameter with another
 * mean is suspect. The likelihood is then measured further and further along the posterior's ridge,
 * in the direction that the data pull. The prior overrules the data if it is much higher there.
 *
 * @param shifts for each parameter, that derivative in posterior sds
 */
public record PriorSensitivity(Map<String, Double> shifts, List<String> notes) {
  private static final int DRAWS = 2000;
  private static final int MOST_VALUES = 200_000;

  /** A suspect's shift, and its mean score times its sd, are both above this. */
  private static final double LEAST_PULL = 0.12;

  private static final int MOST_SUSPECTS = 4;
  private static final int FURTHEST_SDS = 64;

  /**
   * The log likelihood rises by this much if the data alone would move the parameter by two of
   * their own sds.
   */
  private static final double OVERRULING_GAIN = 2;

  /**
   * Takes the way to get an estimator, or none if there is no time to use one or the draws are in
   * doubt.
   */
  public static PriorSensitivity of(
      Prior prior, Draws draws, Optional<Supplier<Target>> target, StreamKey key) {
    List<double[]> positions =
        Fitted.thetas(prior, draws, Math.min(DRAWS, 100 + MOST_VALUES / prior.dimension())).stream()
            .map(prior::position)
            .filter(position -> Arrays.stream(position).allMatch(Double::isFinite))
            .toList();
    Map<String, Double> shifts = new LinkedHashMap<>();
    double[] pulls = new double[prior.dimension()];
    for (int k = 0; k < prior.dimension() && positions.size() > 1; k++) {
      Density density = prior.densities().get(k);
      double[] values =
          Arrays.stream(column(positions, k)).map(density.support()::constrain).toArray();
      double shift =
          covariance(values, Arrays.stream(values).map(density::logDensity).toArray())
              / Math.sqrt(covariance(values, values));
      if (Double.isFinite(shift) && ownsItsDensity(prior, k, positions.get(0))) {
        shifts.put(prior.names().get(k), shift);
        pulls[k] = Math.abs(shift) > LEAST_PULL ? pull(density, column(positions, k)) : 0;
      }
    }
    List<String> overruled =
        IntStream.range(0, pulls.length)
            .filter(k -> Math.abs(pulls[k]) > LEAST_PULL && target.isPresent())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Math.abs(pulls[k])))
            .limit(MOST_SUSPECTS)
            .filter(k -> overrules(target.orElseThrow(), positions, k, pulls[k], key.child(k)))
            .map(prior.names()::get)
            .toList();
    return new PriorSensitivity(shifts, overruled.isEmpty() ? List.of() : List.of(note(overruled)));
  }

  private static double[] column(List<double[]> positions, int k) {
    return positions.stream().mapToDouble(position -> position[k]).toArray();
  }

  /**
   * Tells whether a parameter's listed density is its prior: it is the parameter's value, or that
   * plus a function of the others.
   */
  private static boolean ownsItsDensity(Prior prior, int k, double[] position) {
    if (!prior.transformed(k)) {
      return true;
    }
    double[] moved = position.clone();
    moved[k] += 0.125;
    Support support = prior.densities().get(k).support();
    double change = support.constrain(moved[k]) - support.constrain(position[k]);
    return !prior.hasFactors()
        && Math.abs(
                prior.constrain(moved).toArray()[k]
                    - prior.constrain(position).toArray()[k]
                    - change)
            < 1e-6 * Math.abs(change);
  }

  /**
   * Returns the mean score of the likelihood in a position, which is minus the prior's, times the
   * position's sd.
   */
  private static double pull(Density density, double[] positions) {
    Support support = density.support();
    DoubleUnaryOperator log =
        u -> density.logDensity(support.constrain(u)) + support.logJacobian(u);
    double step = 1e-3 * Math.sqrt(covariance(positions, positions));
    return 500
        * Arrays.stream(positions)
            .map(u -> log.applyAsDouble(u - step) - log.applyAsDouble(u + step))
            .average()
            .orElseThrow();
  }

  private static boolean overrules(
      Supplier<Target> estimator, List<double[]> positions, int k, double pull, StreamKey key) {
    double[] own = column(positions, k);
    double[] centre = new double[positions.get(0).length];
    Arrays.setAll(centre, i -> StatUtils.mean(column(positions, i)));
    double[] step = new double[centre.length];
    Arrays.setAll(
        step,
        i ->
            Math.signum(pull)
                * covariance(column(positions, i), own)
                / Math.sqrt(covariance(own, own)));
    try {
      Target target = estimator.get();
      double usual = logLikelihood(target, centre, NEGATIVE_INFINITY, key.child(0));
      // The centre of a bent posterior is lower than its draws.
      for (double[] draw : NoiseMeter.spread(positions, 2)) {
        usual = Math.max(usual, logLikelihood(target, draw, usual, key.child(-1)));
      }
      double gain = 0;
      for (int sds = 2;
          sds <= FURTHEST_SDS && gain > -OVERRULING_GAIN && gain <= OVERRULING_GAIN;
          sds *= 2) {
        gain =
            logLikelihood(
                    target,
                    MathArrays.ebeAdd(centre, MathArrays.scale(sds, step)),
                    usual - OVERRULING_GAIN,
                    key.child(sds))
                - usual;
      }
      return gain > OVERRULING_GAIN && usual > NEGATIVE_INFINITY;
    } catch (InputException | ModelException unmeasurable) {
      return false;
    }
  }

  /** Gives negative infinity where it is below a floor, or too noisy to measure. */
  private static double logLikelihood(
      Target target, double[] position, double floor, StreamKey key) {
    double logPrior = Height.logPrior(target, position);
    if (logPrior == NEGATIVE_INFINITY) {
      return logPrior;
    }
    Height height = Height.at(target, position, floor + logPrior, key);
    return height.settled() ? height.log() - logPrior : NEGATIVE_INFINITY;
  }

  private static double covariance(double[] first, double[] second) {
    return new Covariance().covariance(first, second);
  }

  private static String note(List<String> names) {
    return Message.of(
        "The %s of %s %s the data, which point to values that %s all but rules out. Whatever is correlated with %s is pulled along. If that is not meant, widen %s, or centre and rescale the covariates.",
        names.size() == 1 ? "prior" : "priors",
        Names.some(names, 8),
        names.size() == 1 ? "overrules" : "overrule",
        names.size() == 1 ? "it" : "each",
        names.size() == 1 ? "that parameter" : "those parameters",
        names.size() == 1 ? "the prior" : "the priors");
  }
}
