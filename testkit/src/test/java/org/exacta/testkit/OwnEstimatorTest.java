package org.exacta.testkit;

import static org.exacta.distribution.Distributions.normal;

import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;

/**
 * The contract on an estimator that belongs to one model: exp(-x²) times an average of uniforms on
 * (0, 2).
 */
class OwnEstimatorTest implements EstimatorContract {
  @Override
  public Arbitrary<KnownModel> models() {
    Prior.Builder prior = Prior.builder();
    Parameter x = prior.add("x", normal(0, 1));
    ToDoubleFunction<Theta> exact = theta -> -theta.get(x) * theta.get(x);
    Model model =
        Model.estimated(
            prior.build(),
            ParticleEstimator.of(
                4,
                count ->
                    (theta, random) ->
                        exact.applyAsDouble(theta)
                            + Math.log(random.doubles(count, 0, 2).average().orElseThrow())));
    return Arbitraries.just(KnownModel.of("uniform noise", model, exact));
  }
}
