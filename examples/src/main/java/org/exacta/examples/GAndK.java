package org.exacta.examples;

import static org.exacta.distribution.Distributions.uniform;

import java.util.List;
import org.exacta.error.InputException;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.simulator.Simulators;

/**
 * {@code g-and-k}: the first application of Lee, Tiberi and Zanella (section 5.1).
 *
 * <pre>
 * X = A + B (1 + 0.8 tanh(g Z / 2)) (1 + Z²)^k Z,   Z ~ N(0, 1)
 * likelihood = prod P(|X - y| &lt; epsilon),   A, B, g, k ~ Uniform(0, 10)
 * </pre>
 */
public final class GAndK implements NamedModel {
  @Override
  public String name() {
    return "g-and-k";
  }

  @Override
  public String description() {
    return "The g-and-k distribution, by simulations that fall within epsilon of each row";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of observations"),
        new Setting("epsilon", "how close a simulation must come to an observation"));
  }

  @Override
  public Model define(Inputs data) {
    double[] y = data.numbers(data.setting("response"));
    double epsilon = data.numericSetting("epsilon");
    if (epsilon <= 0) {
      throw new InputException(
          "The setting 'epsilon' is "
              + data.setting("epsilon")
              + "; it must be above 0, or no simulation would ever match.");
    }
    Prior.Builder prior = Prior.builder();
    Parameter a = prior.add("A", uniform(0, 10));
    Parameter b = prior.add("B", uniform(0, 10));
    Parameter g = prior.add("g", uniform(0, 10));
    Parameter k = prior.add("k", uniform(0, 10));
    return LatentModel.perRow(y.length)
        .latent(theta -> Simulators.gAndK(theta.get(a), theta.get(b), theta.get(g), theta.get(k)))
        .observe(Families.within(y, epsilon))
        .withPrior(prior.build());
  }
}
