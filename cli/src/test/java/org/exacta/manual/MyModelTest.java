package org.exacta.manual;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.exacta.distribution.Distributions;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.testkit.EstimatorContract;
import org.exacta.testkit.KnownModel;

class MyModelTest implements EstimatorContract {
  @Override
  public Arbitrary<KnownModel> models() {
    Prior.Builder prior = Prior.builder();
    Parameter p = prior.add("p", Distributions.uniform(0.1, 0.9));
    Model model =
        Model.estimated(
            prior.build(),
            (theta, random) -> Math.log(theta.get(p) * (1 + 2 * random.nextInt(2)) / 2));
    return Arbitraries.just(KnownModel.of("a noisy coin", model, theta -> Math.log(theta.get(p))));
  }
}
