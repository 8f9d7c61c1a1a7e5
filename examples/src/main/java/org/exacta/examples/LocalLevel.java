package org.exacta.examples;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.family.StateFamilies.gaussianAround;
import static org.exacta.family.StateFamilies.linearGaussian;

import java.util.Arrays;
import java.util.List;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;

/**
 * {@code local-level}: a random walk, observed with noise.
 *
 * <pre>
 * x_1 ~ N(m, (2s)²),   x_t ~ N(x_{t-1}, sigma_level²),   y_t ~ N(x_t, sigma_obs²)
 * </pre>
 *
 * <p>m and s are the mean and sd of the observed y. Over k steps, the variance of the walk is k
 * times as large. The Kalman filter gives its likelihood. For the particle filter, each state is
 * drawn given its observation, so the noise stays low even where sigma_obs is near 0.
 */
public final class LocalLevel implements NamedModel {
  @Override
  public String name() {
    return "local-level";
  }

  @Override
  public String description() {
    return "A random walk observed with normal noise; an empty cell is a missing value";
  }

  @Override
  public List<Setting> settings() {
    return List.of(new Setting("response", "the column of observations"), SeriesRows.TIME);
  }

  @Override
  public Model define(Inputs data) {
    SeriesRows rows = SeriesRows.of(data);
    double[] y = rows.response();
    double[] roots = Arrays.stream(rows.steps()).map(Math::sqrt).toArray();
    double[] seen = Arrays.stream(y).filter(value -> !Double.isNaN(value)).toArray();
    double mean = Arrays.stream(seen).average().orElseThrow();
    double sd =
        Math.sqrt(
            Arrays.stream(seen).map(value -> (value - mean) * (value - mean)).sum()
                / (seen.length - 1));
    if (Arrays.stream(seen).allMatch(value -> value == seen[0])) {
      throw new InputException(
          "The response has only one value, and the priors take their scale from its spread; give at least two that differ.");
    }
    Prior.Builder prior = Prior.builder();
    Parameter level = prior.add("sigma_level", halfNormal(sd));
    Parameter noise = prior.add("sigma_obs", halfNormal(sd));

    // The first row has no guide, so its state is drawn given y and its density is y's marginal.
    return rows.model()
        .scalarState(
            theta -> {
              double share = Double.isNaN(y[0]) ? 0 : 2 * sd / Math.hypot(2 * sd, theta.get(noise));
              return share == 0
                  ? normal(mean, 2 * sd)
                  : normal(mean + share * share * (y[0] - mean), share * theta.get(noise));
            })
        .transition((theta, step) -> linearGaussian(0, 1, theta.get(level) * roots[step.row()]))
        .observe(
            y,
            (theta, step) ->
                step.row() > 0
                    ? gaussianAround(theta.get(noise))
                    : gaussianAround(mean, 0, Math.hypot(2 * sd, theta.get(noise))))
        .guidedBy(
            (theta, step) ->
                towards(y[step.row()], theta.get(level) * roots[step.row()], theta.get(noise)),
            (theta, step) -> {
              ScalarDensity predictive =
                  gaussianAround(
                      Math.hypot(theta.get(level) * roots[step.row()], theta.get(noise)));
              return (from, to) -> predictive.logDensity(y[step.row()], from);
            })
        .withPrior(prior.build())
        .withSampler(y, (theta, row, x) -> normal(x[0], theta.get(noise)));
  }

  /** Returns a step of the walk, given where it was then observed. */
  private static ScalarMove towards(double observation, double step, double noise) {
    double share = step / Math.hypot(step, noise);
    return linearGaussian(share * share * observation, 1 - share * share, share * noise);
  }
}
