import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;
import static org.exacta.family.Families.poissonLog;

import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/** Ticks on grouse chicks, with an effect for each location and for each brood within it. */
public class NestedTicks implements ModelScript {
  @Override
  public Model define(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter intercept = prior.add("intercept", normal(0, 5));
    Parameter beta96 = prior.add("beta_year96", normal(0, 5));
    Parameter beta97 = prior.add("beta_year97", normal(0, 5));
    Parameter betaHeight = prior.add("beta_height", normal(0, 5));
    Parameter outer = prior.add("sigma_group", halfNormal(5));
    Parameter inner = prior.add("sigma_subgroup", halfNormal(5));
    double[] in96 = data.numbers("year96");
    double[] in97 = data.numbers("year97");
    double[] height = data.numbers("height");
    Groups locations = data.groups("location");
    Groups broods = data.groups("brood").within(locations);

    LatentGraph.Builder graph = LatentGraph.builder();
    graph.observe(
        poissonLog(
            data.counts("ticks"),
            (theta, row) ->
                theta.get(intercept)
                    + theta.get(beta96) * in96[row]
                    + theta.get(beta97) * in97[row]
                    + theta.get(betaHeight) * height[row]),
        graph.effect("location", locations, theta -> normal(0, theta.get(outer))),
        graph.effect("brood", broods, theta -> normal(0, theta.get(inner))));
    return graph.withPrior(prior.build());
  }
}
