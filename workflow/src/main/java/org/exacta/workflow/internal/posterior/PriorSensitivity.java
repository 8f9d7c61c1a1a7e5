package org.exacta.workflow.internal.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.exacta.distribution.Density;
import org.exacta.distribution.Support;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Prior;
import org.exacta.sampling.Draws;

/**
 * How far each parameter's posterior mean follows its own prior, by power-scaling (Kallioinen et
 * al. 2024). If the prior's density is raised to a power α, the mean's derivative in α is the
 * covariance of the parameter with the log density. That is taken on the user's own scale, with no
 * Jacobian. The likelihood is not scaled, since a power of an estimate is not an estimate of that
 * power.
 *
 * <p>A prior that the data merely leave alone is sensitive too, and deserves no note. So a note
 * also needs a conflict. Where the data say nothing, the prior's score in the position has mean 0
 * and covariance −1 with it, whatever the law. The two give the distance between prior and
 * likelihood in their joint sds, exactly so if both are normal.
 *
 * @param shifts for each parameter, that derivative in posterior sds
 */
public record PriorSensitivity(Map<String, Double> shifts, List<String> notes) {
  private static final int DRAWS = 2000;
  private static final int MOST_VALUES = 200_000;
  private static final double LEAST_SHIFT = 0.35;
  private static final double LEAST_CONFLICT = 2.2;

  /** The likelihood's share of the precision is known only to about this. */
  private static final double SHARE_ERROR = 0.04;

  public static PriorSensitivity of(Prior prior, Draws draws) {
    List<double[]> positions =
        Fitted.thetas(prior, draws, Math.min(DRAWS, 100 + MOST_VALUES / prior.dimension())).stream()
            .map(prior::position)
            .filter(position -> Arrays.stream(position).allMatch(Double::isFinite))
            .toList();
    Map<String, Double> shifts = new LinkedHashMap<>();
    List<String> overruled = new ArrayList<>();
    for (int each = 0; each < prior.dimension() && positions.size() > 1; each++) {
      int k = each;
      Density density = prior.densities().get(k);
      double[] u = positions.stream().mapToDouble(position -> position[k]).toArray();
      double[] values = Arrays.stream(u).map(density.support()::constrain).toArray();
      double shift =
          covariance(values, Arrays.stream(values).map(density::logDensity).toArray())
              / Math.sqrt(covariance(values, values));
      if (Double.isFinite(shift) && ownsItsDensity(prior, k, positions.get(0))) {
        shifts.put(prior.names().get(k), shift);
        if (Math.abs(shift) > LEAST_SHIFT && conflict(density, u) > LEAST_CONFLICT) {
          overruled.add(prior.names().get(k));
        }
      }
    }
    return new PriorSensitivity(shifts, overruled.isEmpty() ? List.of() : List.of(note(overruled)));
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
        && Math.abs(prior.values(moved)[k] - prior.values(position)[k] - change)
            < 1e-6 * Math.abs(change);
  }

  private static double conflict(Density density, double[] positions) {
    Support support = density.support();
    DoubleUnaryOperator log =
        u -> density.logDensity(support.constrain(u)) + support.logJacobian(u);
    double sd = Math.sqrt(covariance(positions, positions));
    double step = 1e-3 * sd;
    double[] scores =
        Arrays.stream(positions)
            .map(u -> (log.applyAsDouble(u + step) - log.applyAsDouble(u - step)) / (2 * step))
            .toArray();
    double share = Math.max(0, Math.min(1, -covariance(scores, positions)));
    return Math.abs(StatUtils.mean(scores)) * sd / Math.sqrt(share * (1 - share + SHARE_ERROR));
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
