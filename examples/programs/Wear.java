import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.uniform;

import org.exacta.external.Program;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/** The model of scripts/BlackBox.java, with its simulator in Python. */
public class Wear implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter rate = prior.add("shock_rate", logNormal(0, 2));
    Parameter strength = prior.add("strength", uniform(0, 50));

    Program wear = Program.of("python3", data.setting("simulator"));
    return LatentModel.perRow(data.rowCount())
        .latent(theta -> wear.law(theta.get(rate), theta.get(strength)))
        .observe(Families.within(data.numbers("days"), 0.5))
        .withPrior(prior.build());
  }
}
