package org.exacta.examples;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;

import java.util.List;
import org.exacta.error.InputException;
import org.exacta.family.Families;
import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.LatentGraph;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;

/**
 * {@code nested-poisson-glmm}: y ~ Poisson(exp(intercept + x β + a + b)), with a ~ N(0,
 * sigma_group²) for each group and b ~ N(0, sigma_subgroup²) for each subgroup within it.
 */
public final class NestedPoissonGlmm implements NamedModel {
  @Override
  public String name() {
    return "nested-poisson-glmm";
  }

  @Override
  public String description() {
    return "Poisson regression with normal random intercepts for groups and their subgroups";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of counts"),
        RandomIntercept.GROUP,
        new Setting("subgroup", "the column of subgroup labels, which count within each group"),
        RandomIntercept.COVARIATES,
        RandomIntercept.OFFSET);
  }

  @Override
  public Model define(Inputs data) {
    String group = data.setting("group");
    String subgroup = data.setting("subgroup");
    Groups groups = data.groups(group);
    Groups subgroups = data.groups(subgroup).within(groups);
    if (subgroups.unitCount() == groups.unitCount()) {
      throw new InputException(
          "No group has more than one subgroup, so the two effects cannot be told apart."
              + " Check that group and subgroup are not swapped, or use poisson-glmm.");
    }
    Prior.Builder prior = Prior.builder();
    RandomIntercept.FixedEffects fixed = RandomIntercept.fixedEffects(data, prior);
    Parameter outer = prior.add("sigma_group", halfNormal(5));
    Parameter inner = prior.add("sigma_subgroup", halfNormal(5));
    LatentGraph.Builder graph = LatentGraph.builder();
    graph.observe(
        Families.poissonLog(data.counts(data.setting("response")), fixed.predictor()),
        graph.effect(group, groups, theta -> normal(0, theta.get(outer))),
        graph.effect(subgroup, subgroups, theta -> normal(0, theta.get(inner))));
    return graph.withPrior(prior.build()).withDescription(fixed.description());
  }
}
