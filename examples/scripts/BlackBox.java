import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.uniform;

import java.util.SplittableRandom;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/**
 * A simulator with no likelihood, for data/lifetimes.csv, whose times are rounded to whole days.
 */
public class BlackBox implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter rate = prior.add("shock_rate", logNormal(0, 2));
    Parameter strength = prior.add("strength", uniform(0, 50));

    return LatentModel.perRow(data.rowCount())
        .latent(
            theta -> random -> lifetime(theta.get(rate), theta.get(strength), random.nextLong()))
        .observe(Families.within(data.numbers("days"), 0.5))
        .withPrior(prior.build());
  }

  /** Stands for code that knows nothing of Exacta: random shocks wear a part until it breaks. */
  static double lifetime(double shockRate, double strength, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double time = 0;
    for (double wear = 0; wear < strength; wear += random.nextExponential()) {
      time += random.nextExponential() / shockRate;
    }
    return time;
  }
}
