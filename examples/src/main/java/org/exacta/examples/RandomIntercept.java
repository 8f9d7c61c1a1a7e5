package org.exacta.examples;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;

import java.util.function.Function;
import org.exacta.family.LinearPredictor;
import org.exacta.family.Predictor;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Observations;
import org.exacta.model.Setting;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.VectorParameter;

/**
 * What the bundled mixed models share.
 *
 * <pre>
 * η = intercept + x β + b,   b ~ N(0, sigma²) for each group
 * intercept, β ~ N(0, 5²),   sigma ~ HalfNormal(5)
 * </pre>
 */
final class RandomIntercept {
  static final Setting GROUP = new Setting("group", "the column of group labels");
  static final Setting COVARIATES =
      new Setting("covariates", "optional: columns, separated by commas");

  private RandomIntercept() {}

  /** Adds the intercept and β to a prior, and returns their part of η. */
  static Predictor fixedEffects(Inputs data, Prior.Builder prior) {
    Covariates covariates = new Covariates(data, COVARIATES.name(), "beta_");

    Parameter intercept = prior.add("intercept", normal(0, 5));
    VectorParameter beta = prior.addLabelled(covariates.labels(), normal(0, 5));
    LinearPredictor predictor = Predictor.linear(intercept);
    for (int i = 0; i < beta.size(); i++) {
      predictor = predictor.plus(beta.element(i), covariates.column(i));
    }
    return predictor;
  }

  static Model define(Inputs data, Function<Predictor, Observations> family) {
    Prior.Builder prior = Prior.builder();
    Predictor predictor = fixedEffects(data, prior);
    Parameter sigma = prior.add("sigma", halfNormal(5));

    return LatentModel.groupedBy(data.groups(data.setting(GROUP.name())))
        .latent(theta -> normal(0, theta.get(sigma)))
        .observe(family.apply(predictor))
        .withPrior(prior.build());
  }
}
