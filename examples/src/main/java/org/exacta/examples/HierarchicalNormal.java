package org.exacta.examples;

import static org.exacta.distribution.Distributions.inverseGamma;
import static org.exacta.distribution.Distributions.normal;

import java.util.List;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/**
 * {@code hierarchical-normal}: the test model of Kuntz, Crucinio and Johansen.
 *
 * <pre>
 * y ~ N(x, 1),   x ~ N(0, variance theta),   theta ~ InverseGamma(1/2, 1/2)
 * </pre>
 */
public final class HierarchicalNormal implements NamedModel {
  @Override
  public String name() {
    return "hierarchical-normal";
  }

  @Override
  public String description() {
    return "y ~ N(x, 1) with x ~ N(0, variance theta) for each row";
  }

  @Override
  public List<Setting> settings() {
    return List.of(new Setting("response", "the column of observations"));
  }

  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter variance = prior.add("theta", inverseGamma(0.5, 0.5));
    return LatentModel.perRow(data.rowCount())
        .latent(theta -> normal(0, Math.sqrt(theta.get(variance))))
        .observe(
            Families.gaussian(
                data.numbers(data.setting("response")), (theta, row) -> 0, theta -> 1))
        .withPrior(prior.build());
  }
}
