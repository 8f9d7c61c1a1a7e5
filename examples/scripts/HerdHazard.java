import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.studentT;

import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/**
 * A likelihood that no family covers, written as a lambda, for data/cbpp.csv. An animal escapes
 * infection with probability exp(-hazard), and the herds' log hazards have heavy tails.
 */
public class HerdHazard implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter location = prior.add("log_hazard", normal(0, 5));
    Parameter scale = prior.add("scale", halfNormal(2));
    int[] cases = data.counts("incidence");
    int[] animals = data.counts("size");

    return LatentModel.groupedBy(data.groups("herd"))
        .latent(theta -> studentT(4, theta.get(location), theta.get(scale)))
        .observe(
            (theta, row, logHazard) -> {
              double hazard = Math.exp(logHazard);
              int escaped = animals[row] - cases[row];
              // Far out, the hazard is 0 or infinite, and 0 times infinity would be NaN.
              return (cases[row] == 0 ? 0 : cases[row] * Math.log(-Math.expm1(-hazard)))
                  - (escaped == 0 ? 0 : escaped * hazard);
            })
        .withPrior(prior.build());
  }
}
