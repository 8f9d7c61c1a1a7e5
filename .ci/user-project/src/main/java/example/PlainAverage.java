package example;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.exacta.distribution.ScalarLaw;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.model.UnitLikelihoods;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** Averages each unit's likelihood over draws of its latent. */
public final class PlainAverage implements EstimatorProvider {
  @Override
  public String name() {
    return "plain-average";
  }

  @Override
  public String description() {
    return "Averages each unit's likelihood over draws of its latent";
  }

  @Override
  public boolean allows(Model model) {
    return model.shape() instanceof IndependentUnits.Scalar;
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    IndependentUnits.Scalar units = (IndependentUnits.Scalar) model.shape();
    return ParticleEstimator.of(
        16, count -> (theta, random) -> logEstimate(units, count, theta, random));
  }

  private static double logEstimate(
      IndependentUnits.Scalar units, int count, Theta theta, Randomness random) {
    UnitLikelihoods likelihoods = units.observations().evaluator(units.groups());
    likelihoods.setParameters(theta);
    IntFunction<ScalarLaw> laws = units.laws().at(theta);
    double[] latents = new double[count];
    double[] logs = new double[count];
    double sum = 0;
    for (int unit = 0; unit < units.groups().unitCount(); unit++) {
      laws.apply(unit).sample(random, latents, 0, count);
      likelihoods.evaluate(unit, 1, count, latents, logs);
      sum += Math.log(Arrays.stream(logs).map(Math::exp).sum() / count);
    }
    return sum;
  }
}
