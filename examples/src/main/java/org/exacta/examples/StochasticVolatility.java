package org.exacta.examples;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.exacta.family.StateFamilies.gaussianWithLogVariance;
import static org.exacta.family.StateFamilies.linearGaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.statespace.StateSpaceModel;

/**
 * {@code stochastic-volatility}: returns whose log variance is a stationary autoregression.
 *
 * <pre>
 * y_t ~ N(0, exp x_t),   x_t ~ N(mu + phi (x_{t-1} - mu), sigma²)
 * </pre>
 */
public final class StochasticVolatility implements NamedModel {
  /**
   * The share of a typical return that stands for 0. At a typical variance it changes the density
   * by 5e-7.
   */
  private static final double ZERO = 1e-3;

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
    return List.of(new Setting("response", "the column of returns, in time order"));
  }

  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 5));
    Parameter phi = prior.add("phi", uniform(-1, 1));
    Parameter sigma = prior.add("sigma", halfNormal(1));
    double[] y = data.numbersWithGaps(data.setting("response"));
    double meanSquare =
        Arrays.stream(y)
            .filter(value -> !Double.isNaN(value))
            .map(value -> value * value)
            .average()
            .orElseThrow();
    if (!(meanSquare > 0 && meanSquare < POSITIVE_INFINITY)) {
      throw new InputException(
          "The mean square of the returns is " + meanSquare + "; check the column, or rescale it.");
    }
    // The density of an exact 0 is unbounded as the variance falls, so a few days without trading
    // would make the posterior improper at a huge sigma.
    Arrays.setAll(y, row -> y[row] == 0 ? ZERO * Math.sqrt(meanSquare) : y[row]);
    return StateSpaceModel.perRow(y.length)
        .scalarState(
            theta ->
                normal(
                    theta.get(mu),
                    theta.get(sigma) / Math.sqrt((1 - theta.get(phi)) * (1 + theta.get(phi)))))
        .transition(
            (theta, step) ->
                linearGaussian(
                    theta.get(mu) * (1 - theta.get(phi)), theta.get(phi), theta.get(sigma)))
        .observe(y, (theta, step) -> gaussianWithLogVariance())
        .withPrior(prior.build())
        .withPreferredEstimator("adapted-filter")
        .withGuess(Map.of("mu", Math.log(meanSquare), "phi", 0.9, "sigma", 0.25));
  }
}
