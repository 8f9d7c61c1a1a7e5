import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.family.Families.gaussian;

import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.random.Randomness;

/** Wrong on purpose, for {@code exacta check} to catch. Fit it to hierarchical-normal.csv. */
public class RateForScale implements ModelScript {
  /** The density takes its argument as a scale, but the simulator takes it as a rate. */
  record Laplace(double scale) implements Distribution {
    @Override
    public double logDensity(double x) {
      return -Math.abs(x) / scale - Math.log(2 * scale);
    }

    @Override
    public double sample(Randomness random) {
      return Math.log(random.nextOpenUniform() / random.nextOpenUniform()) / scale;
    }

    @Override
    public Support support() {
      return Support.REAL;
    }
  }

  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter scale = prior.add("scale", halfNormal(2));
    return LatentModel.perRow(data.rowCount())
        .latent(theta -> new Laplace(theta.get(scale)))
        .observe(gaussian(data.numbers("y"), (theta, row) -> 0, theta -> 1))
        .withPrior(prior.build());
  }
}
