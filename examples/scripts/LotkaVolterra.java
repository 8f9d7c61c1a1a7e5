import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.poisson;

import org.exacta.family.Measurement;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.reaction.Network;
import org.exacta.statespace.StateSpaceModel;

/**
 * Prey and predators, event by event, for data/predator-prey.csv. Both are measured with an sd of
 * 10.
 */
public class LotkaVolterra implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter birth = prior.add("birth", logNormal(0, 1));
    Parameter predation = prior.add("predation", logNormal(-5, 1));
    Parameter death = prior.add("death", logNormal(0, 1));

    Network web = Network.of("prey", "predator");
    web.massAction("prey -> 2 prey", theta -> theta.get(birth));
    web.massAction("prey + predator -> 2 predator", theta -> theta.get(predation));
    web.massAction("predator ->", theta -> theta.get(death));
    web.startFrom("prey", theta -> poisson(50)).startFrom("predator", theta -> poisson(100));
    return web.withMostEvents(10_000)
        .byGillespie(StateSpaceModel.atTimes(data.times("time")))
        .observe(data.numbersWithGaps("prey"), (theta, step) -> Measurement.normal(x -> x[0], 10))
        .observe(
            data.numbersWithGaps("predator"), (theta, step) -> Measurement.normal(x -> x[1], 10))
        .withPrior(prior.build());
  }
}
