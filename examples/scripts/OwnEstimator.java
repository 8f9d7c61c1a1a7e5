import static org.exacta.distribution.Distributions.inverseGamma;
import static org.exacta.distribution.Distributions.normal;

import org.exacta.distribution.Normal;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;

/**
 * The hierarchical-normal model with an estimator of its own, for data/hierarchical-normal.csv. It
 * draws the measurement error instead of the latent: p(y) is the mean of N(y - error; 0, theta).
 */
public class OwnEstimator implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter variance = prior.add("theta", inverseGamma(0.5, 0.5));
    double[] y = data.numbers("y");

    // Warm-up starts at 16 particles, and asks for other counts until the noise suits the sampler.
    return Model.estimated(
        prior.build(),
        ParticleEstimator.of(
            16, count -> (theta, random) -> logEstimate(y, theta.get(variance), count, random)));
  }

  private static double logEstimate(double[] y, double variance, int count, Randomness random) {
    Normal latent = normal(0, Math.sqrt(variance));
    double logProduct = 0;
    for (double observed : y) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += Math.exp(latent.logDensity(observed - random.nextGaussian()));
      }
      logProduct += Math.log(sum / count);
    }
    return logProduct;
  }
}
