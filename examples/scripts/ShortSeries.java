import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.exacta.family.StateFamilies.gaussianAround;
import static org.exacta.family.StateFamilies.linearGaussian;

import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.UnitLatent;
import org.exacta.statespace.StateSpaceModel;

/**
 * A panel, for data/panel.csv. Each of thirty short series is pulled towards a level of its own.
 */
public class ShortSeries implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter mu = prior.add("mu", normal(0, 5));
    Parameter omega = prior.add("omega", halfNormal(1));
    Parameter phi = prior.add("phi", uniform(0, 1));
    Parameter sigma = prior.add("sigma", halfNormal(1));
    Parameter tau = prior.add("tau", logNormal(-2, 0.3));

    StateSpaceModel panel = StateSpaceModel.panel(data.groups("unit"), data.times("time"));
    UnitLatent level = panel.latent("level", theta -> normal(theta.get(mu), theta.get(omega)));
    return panel
        .scalarState(theta -> normal(theta.get(level), 0.3))
        .transition(
            (theta, step) ->
                linearGaussian(
                    (1 - theta.get(phi)) * theta.get(level), theta.get(phi), theta.get(sigma)))
        .observe(data.numbersWithGaps("y"), (theta, step) -> gaussianAround(theta.get(tau)))
        .withPrior(prior.build());
  }
}
