import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Functions.logistic;

import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Prior;
import org.exacta.prior.VectorParameter;

/**
 * A discrete latent, for data/occupancy.csv. A species lives at a site or not, which depends on the
 * site's forest. If it does, a visit may detect it, which depends on that visit's wind.
 */
public class SiteOccupancy implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    VectorParameter presence = prior.addVector("presence", 2, normal(0, 2));
    VectorParameter detection = prior.addVector("detection", 2, normal(0, 2));
    Groups sites = data.groups("site");
    double[] forest = data.perUnit("site", sites).numbers("forest");
    double[] wind = data.numbers("wind");
    int[] seen = data.counts("y");

    return LatentModel.groupedBy(sites)
        .latent(
            (theta, site) ->
                bernoulli(logistic(theta.get(presence, 0) + theta.get(presence, 1) * forest[site])))
        .observe(
            (theta, row, present) -> {
              double chance =
                  logistic(theta.get(detection, 0) + theta.get(detection, 1) * wind[row]);
              return bernoulli(present * chance).logProbability(seen[row]);
            })
        .withPrior(prior.build());
  }
}
