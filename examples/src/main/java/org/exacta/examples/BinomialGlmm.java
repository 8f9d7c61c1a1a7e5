package org.exacta.examples;

import java.util.List;
import java.util.Optional;
import org.exacta.family.Families;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;

/** {@code binomial-glmm}: y ~ Binomial(trials, logistic(η)), with a random intercept in η. */
public final class BinomialGlmm implements NamedModel {
  @Override
  public String name() {
    return "binomial-glmm";
  }

  @Override
  public String description() {
    return "Logistic regression with a normal random intercept for each group";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        new Setting("response", "the column of successes, or of two words"),
        TwoWords.SUCCESS,
        RandomIntercept.GROUP,
        RandomIntercept.COVARIATES,
        RandomIntercept.OFFSET,
        new Setting("trials", "optional: the column of trials; without it, each row is one trial"));
  }

  @Override
  public Model define(Inputs data) {
    int[] successes = TwoWords.successes(data, data.setting("response"));
    Optional<int[]> trials = data.optionalSetting("trials").map(data::counts);
    return RandomIntercept.define(
        data,
        predictor ->
            trials.isPresent()
                ? Families.binomialLogit(successes, trials.get(), predictor)
                : Families.bernoulliLogit(successes, predictor));
  }
}
