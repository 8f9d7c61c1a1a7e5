package org.exacta.examples;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.exacta.family.StateFamilies.gaussianWithLogVariance;
import static org.exacta.family.StateFamilies.linearGaussian;

import java.util.List;
import java.util.Map;
import org.exacta.distribution.Distribution;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.ScalarDensity;
import org.exacta.statespace.ScalarMove;

/**
 * {@code stochastic-volatility}: returns whose log variance is a stationary autoregression.
 *
 * <pre>
 * y_t ~ N(0, exp x_t),   x_t ~ N(mu + phi (x_{t-1} - mu), sigma²)
 * </pre>
 */
public final class StochasticVolatility implements NamedModel {
  @Override
  public String name() {
    return "stochastic-volatility";
  }

  @Override
  public String description() {
    return "y ~ N(0, exp x), where x is AR(1); an empty cell is a missing value";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of returns, not of prices"),
        SeriesRows.TIME,
        Returns.ZEROS);
  }

  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 5));
    Parameter phi = prior.add("phi", uniform(-1, 1));
    Parameter sigma = prior.add("sigma", halfNormal(1));
    SeriesRows rows = SeriesRows.of(data);
    Returns returns = new Returns(rows.data(), rows.response());
    double[] y = returns.values;
    Model model =
        rows.model()
            .scalarState(
                theta ->
                    normal(
                        theta.get(mu),
                        theta.get(sigma) / Math.sqrt((1 - theta.get(phi)) * (1 + theta.get(phi)))))
            .transition(
                (theta, step) ->
                    move(theta.get(mu), theta.get(phi), theta.get(sigma), rows.steps()[step.row()]))
            .observe(
                y,
                (theta, step) ->
                    y[step.row()] == 0 ? within(returns.halfTick) : gaussianWithLogVariance())
            .withPrior(prior.build())
            .withPreferredEstimator("adapted-filter")
            .withGuess(Map.of("mu", Math.log(returns.meanSquare), "phi", 0.9, "sigma", 0.25));
    return model.withSampler(y, (theta, row, x) -> normal(0, Math.exp(x[0] / 2)));
  }

  /**
   * Returns the autoregression over some steps. They are rounded, since a negative phi has no
   * fractional power.
   */
  private static ScalarMove move(double mu, double phi, double sigma, double steps) {
    if (steps < 1.5) {
      return linearGaussian(mu * (1 - phi), phi, sigma);
    }
    double slope = Math.pow(phi, Math.rint(steps));
    return linearGaussian(
        mu * (1 - slope), slope, sigma * Math.sqrt((1 - slope * slope) / ((1 - phi) * (1 + phi))));
  }

  /** Returns the probability that a return lies within some distance of 0. */
  private static ScalarDensity within(double distance) {
    Distribution standard = normal(0, 1);
    double logDistance = Math.log(distance);
    return (zero, x) -> {
      double logWidth = logDistance - x / 2;
      double width = Math.exp(logWidth);
      // The difference of two probabilities near a half would lose its digits, so a narrow interval
      // takes a series.
      return width < 0.01
          ? Math.log(2) + standard.logDensity(0) + logWidth - width * width / 6
          : Math.log1p(-2 * Math.exp(standard.logSurvival(width)));
    };
  }
}
