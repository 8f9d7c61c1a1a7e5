package org.exacta.examples;

import static org.exacta.distribution.Distributions.halfNormal;
import static org.exacta.distribution.Distributions.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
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
 * η = intercept + offset + x β + b,   b ~ N(0, sigma²) for each group
 * intercept, β ~ N(0, 5²),   sigma ~ HalfNormal(5)
 * </pre>
 */
final class RandomIntercept {
  static final Setting GROUP = new Setting("group", "the column of group labels");
  static final Setting COVARIATES =
      new Setting(
          "covariates",
          "optional: columns, separated by commas; factor(COLUMN) takes numbers as categories");
  static final Setting OFFSET =
      new Setting(
          "offset",
          "optional: a column to add to the linear predictor, or log(COLUMN) for an exposure");

  private static final Pattern LOG = Pattern.compile("log\\((.+)\\)");

  /**
   * An offset of this size multiplies a rate by 500 million, so it is more likely an exposure whose
   * log was not taken.
   */
  private static final double LARGE_OFFSET = 20;

  /** The part of η that has no latent, with the lines that describe it. */
  record FixedEffects(Predictor predictor, List<String> description) {}

  private RandomIntercept() {}

  /** Adds the intercept and β to a prior, and returns their part of η. */
  static FixedEffects fixedEffects(Inputs data, Prior.Builder prior) {
    Covariates covariates = new Covariates(data, COVARIATES.name(), "beta_");

    Parameter intercept = prior.add("intercept", normal(0, 5));
    VectorParameter beta = prior.addLabelled(covariates.labels(), normal(0, 5));
    LinearPredictor predictor = Predictor.linear(intercept);
    for (int i = 0; i < beta.size(); i++) {
      predictor = predictor.plus(beta.element(i), covariates.column(i));
    }
    Optional<String> offset = data.optionalSetting(OFFSET.name());
    List<String> description = new ArrayList<>(covariates.description());
    offset.ifPresent(each -> description.add("Offset: " + each));
    return new FixedEffects(
        offset.isPresent() ? predictor.plusOffset(offset(data, offset.get().strip())) : predictor,
        description);
  }

  private static double[] offset(Inputs data, String setting) {
    Matcher logged = LOG.matcher(setting);
    if (!logged.matches()) {
      double[] values = data.numbers(setting);
      if (Arrays.stream(values).allMatch(value -> value > 0)
          && (Arrays.stream(values).allMatch(value -> value == Math.rint(value))
              || Arrays.stream(values).anyMatch(value -> value > LARGE_OFFSET))) {
        data.note(
            "The offset '"
                + setting
                + "' is added as it stands, but looks like an exposure. If it is one, set offset=log("
                + setting
                + ").");
      }
      return values;
    }
    double[] exposures = data.numbers(logged.group(1).strip());
    for (int row = 0; row < exposures.length; row++) {
      if (exposures[row] <= 0) {
        throw new InputException(
            "The exposure in "
                + data.describeRow(row)
                + " is "
                + exposures[row]
                + ", which has no log; correct it or remove the row.");
      }
    }
    return Arrays.stream(exposures).map(Math::log).toArray();
  }

  static Model define(Inputs data, Function<Predictor, Observations> family) {
    Prior.Builder prior = Prior.builder();
    FixedEffects fixed = fixedEffects(data, prior);
    Parameter sigma = prior.add("sigma", halfNormal(5));

    return LatentModel.groupedBy(data.groups(data.setting(GROUP.name())))
        .latent(theta -> normal(0, theta.get(sigma)))
        .observe(family.apply(fixed.predictor()))
        .withPrior(prior.build())
        .withDescription(fixed.description());
  }
}
