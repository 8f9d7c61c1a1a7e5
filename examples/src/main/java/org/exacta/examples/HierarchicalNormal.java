package org.exacta.examples;

import static org.exacta.distribution.Distributions.inverseGamma;
import static org.exacta.distribution.Distributions.normal;

import java.util.List;
import org.exacta.family.Families;
import org.exacta.model.Block;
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
 *
 * <p>It supplies the conditionals of their section 3.4 to {@code gibbs}.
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
    double[] y = data.numbers(data.setting("response"));
    return LatentModel.perRow(y.length)
        .latent(theta -> normal(0, Math.sqrt(theta.get(variance))))
        .observe(Families.gaussian(y, (theta, row) -> 0, theta -> 1))
        .withPrior(prior.build())
        .withBlocks(
            Block.exactLatents(
                (theta, x, row, random) -> {
                  double shrinkage = theta.get(variance) / (1 + theta.get(variance));
                  return normal(shrinkage * y[row], Math.sqrt(shrinkage)).sample(random);
                }),
            Block.exact(
                variance,
                (theta, x, random) -> {
                  double squares = 0;
                  for (int row = 0; row < x.size(); row++) {
                    squares += x.get(row) * x.get(row);
                  }
                  return inverseGamma((1 + y.length) / 2.0, (1 + squares) / 2).sample(random);
                }));
  }
}
