package org.exacta.examples;

import static org.exacta.distribution.Distributions.exponential;

import java.util.Arrays;
import java.util.List;
import org.exacta.distribution.Distributions;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.simulator.Simulators;

/**
 * {@code poisson-beta}: counts of a gene that switches on and off, the second application of Lee,
 * Tiberi and Zanella (section 5.2).
 *
 * <pre>
 * S ~ Beta(k_on, k_off),   X ~ Poisson(lambda S),   y ~ N(X, noise²)
 * lambda, k_on, k_off ~ exponential with means 1000, 10 and 10
 * </pre>
 *
 * <p>With noise the latent is X, and without it S.
 */
public final class PoissonBeta implements NamedModel {
  @Override
  public String name() {
    return "poisson-beta";
  }

  @Override
  public String description() {
    return "Bursts of gene expression: Poisson-beta counts, with or without normal noise";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of observations"),
        new Setting("noise", "the standard deviation of the noise; 0 for exact counts"));
  }

  @Override
  public Model define(Inputs data) {
    String response = data.setting("response");
    double noise = data.numericSetting("noise");
    if (noise < 0) {
      throw new InputException(
          "The setting 'noise' is " + data.setting("noise") + "; it must be 0 or more.");
    }
    Prior.Builder prior = Prior.builder();
    Parameter lambda = prior.add("lambda", exponential(1.0 / 1000));
    Parameter on = prior.add("k_on", exponential(1.0 / 10));
    Parameter off = prior.add("k_off", exponential(1.0 / 10));
    if (noise == 0) {
      int[] seen = counts(data, response);
      return LatentModel.perRow(data.rowCount())
          .latent(theta -> Distributions.beta(theta.get(on), theta.get(off)))
          .observe(new BurstCounts(seen, lambda, on, off))
          .withPrior(prior.build())
          .withSampler(
              Arrays.stream(seen).asDoubleStream().toArray(),
              (theta, row, share) -> Distributions.poisson(theta.get(lambda) * share[0]))
          .withPreferredEstimator(BurstRecurrenceProvider.NAME);
    }
    LatentModel.ScalarLatent counts =
        LatentModel.perRow(data.rowCount())
            .latent(
                theta -> Simulators.poissonBeta(theta.get(lambda), theta.get(on), theta.get(off)));
    double[] y = data.numbers(response);
    return noisy(counts, y, noise)
        .withPrior(prior.build())
        .withSampler(y, (theta, row, count) -> Distributions.normal(count[0], noise));
  }

  private static int[] counts(Inputs data, String response) {
    data.numbers(response); // A cell that is no number at all is not cured by noise.
    try {
      return data.counts(response);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage() + " For measurements that are not counts, set noise above 0.", e);
    }
  }

  private static LatentModel.Observed noisy(
      LatentModel.ScalarLatent counts, double[] y, double noise) {
    double logConstant = -Math.log(noise) - 0.5 * Math.log(2 * Math.PI);
    return counts.observeConstant(
        (row, count) -> {
          double z = (y[row] - count) / noise;
          return logConstant - 0.5 * z * z;
        });
  }
}
