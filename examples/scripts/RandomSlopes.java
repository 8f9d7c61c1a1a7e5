import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.independent;
import static org.exacta.distribution.Distributions.normal;

import org.exacta.distribution.Normal;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Prior;
import org.exacta.prior.VectorParameter;

/** A vector latent, for data/growth.csv: each child has a level and a slope. */
public class RandomSlopes implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    VectorParameter mean = prior.addVector("mean", 2, normal(0, 20));
    VectorParameter sd = prior.addVector("sd", 2, halfNormal(5));
    double[] age = data.numbers("age");
    double[] height = data.numbers("height");
    Normal error = normal(0, 1);

    return LatentModel.groupedBy(data.groups("child"))
        .latentOf(
            theta ->
                independent(
                    normal(theta.get(mean, 0), theta.get(sd, 0)),
                    normal(theta.get(mean, 1), theta.get(sd, 1))))
        .observe((theta, row, line) -> error.logDensity(height[row] - line[0] - line[1] * age[row]))
        .withPrior(prior.build());
  }
}
