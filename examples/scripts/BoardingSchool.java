import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.uniform;

import org.exacta.family.Measurement;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.reaction.Network;
import org.exacta.statespace.StateSpaceModel;

/** Influenza among 763 boys, for data/flu.csv. The reports are of those in bed on each day. */
public class BoardingSchool implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter beta = prior.add("beta", logNormal(0.5, 1));
    Parameter gamma = prior.add("gamma", logNormal(-0.7, 1));
    Parameter rho = prior.add("rho", uniform(0.5, 1));
    Parameter k = prior.add("k", logNormal(3, 1));

    Network sir = Network.of("S", "I", "R");
    sir.massAction("S + I -> 2 I", theta -> theta.get(beta) / 763);
    sir.massAction("I -> R", theta -> theta.get(gamma));
    sir.startWith("S", theta -> 762).startWith("I", theta -> 1);
    int ill = sir.index("I");
    return sir.byEuler(StateSpaceModel.atTimes(data.times("day")).startingAt(0), 1.0 / 12)
        .observe(
            data.numbersWithGaps("reports"),
            (theta, step) ->
                Measurement.negativeBinomial(x -> theta.get(rho) * x[ill], theta.get(k)))
        .withPrior(prior.build());
  }
}
