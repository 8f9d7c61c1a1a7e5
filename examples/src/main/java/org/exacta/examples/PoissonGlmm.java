package org.exacta.examples;

import java.util.List;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;

/** {@code poisson-glmm}: y ~ Poisson(exp(η)), with a random intercept in η. */
public final class PoissonGlmm implements NamedModel {
  @Override
  public String name() {
    return "poisson-glmm";
  }

  @Override
  public String description() {
    return "Poisson regression with a normal random intercept for each group";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of counts"),
        RandomIntercept.GROUP,
        RandomIntercept.COVARIATES,
        RandomIntercept.OFFSET);
  }

  @Override
  public Model define(Inputs data) {
    int[] counts = data.counts(data.setting("response"));
    return RandomIntercept.define(data, predictor -> Families.poissonLog(counts, predictor));
  }
}
