import static org.exacta.distribution.Distributions.gamma;
import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Distributions.uniform;

import java.util.Arrays;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;

/** Approximate Bayesian computation on two summaries of data/lifetimes.csv. */
public class Summaries implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter rate = prior.add("shock_rate", logNormal(0, 2));
    Parameter strength = prior.add("strength", uniform(0, 50));

    int count = data.rowCount();
    double[] seen = summaries(data.numbers("days"));
    return LatentModel.perRow(1)
        .<double[]>latentOf(
            theta ->
                random -> summaries(simulate(count, theta.get(rate), theta.get(strength), random)))
        .observe(
            (theta, row, made) ->
                normal(made[0], 0.03).logDensity(seen[0])
                    + normal(made[1], 0.05).logDensity(seen[1]))
        .withPrior(prior.build());
  }

  /** Simulates a whole data set: each part breaks at a random one of its random shocks. */
  static double[] simulate(int count, double shockRate, double strength, Randomness random) {
    double[] lifetimes = new double[count];
    for (int i = 0; i < count; i++) {
      lifetimes[i] = gamma(1 + poisson(strength).sample(random), 1).sample(random) / shockRate;
    }
    return lifetimes;
  }

  /** Returns the logs of the mean and of the sd divided by the mean. */
  static double[] summaries(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double spread =
        Arrays.stream(values).map(value -> Math.pow(value / mean - 1, 2)).average().orElseThrow();
    return new double[] {Math.log(mean), Math.log(spread) / 2};
  }
}
