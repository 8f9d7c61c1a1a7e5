import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.family.Families.bernoulliLogit;

import org.exacta.family.Predictor;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/** Does terbinafine clear toenail infection faster? Logistic regression with patient effects. */
public class Toenail implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Predictor fixed =
        Predictor.linear(prior.add("intercept", normal(0, 5)))
            .plus(prior.add("beta_treatment", normal(0, 5)), data.numbers("treatment"))
            .plus(prior.add("beta_time", normal(0, 5)), data.numbers("time"))
            .plus(prior.add("beta_treatment_time", normal(0, 5)), data.numbers("treatment_time"));
    Parameter sigma = prior.add("sigma", halfNormal(5));
    return LatentModel.groupedBy(data.groups("patient"))
        .latent(theta -> normal(0, theta.get(sigma)))
        .observe(bernoulliLogit(data.counts("outcome"), fixed))
        .withPrior(prior.build());
  }
}
