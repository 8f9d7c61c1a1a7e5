package org.exacta.examples;

import static org.exacta.distribution.Distributions.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.exacta.error.InputException;
import org.exacta.family.LinearPredictor;
import org.exacta.family.Predictor;
import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.Setting;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.prior.Transform;
import org.exacta.prior.VectorParameter;

/**
 * What the bundled survey models share: a row for each visit to a site, a predictor for the site's
 * latent, and another for detection on each visit. A visit with no response is left out.
 *
 * <p>The priors do not depend on a covariate's unit or origin. An intercept's holds at the
 * covariates' means, and a slope's is normal with sd 2 for a change of one sd in its covariate.
 */
final class RepeatedVisits {
  private static final String SITE_COVARIATES = "site_covariates";
  private static final String VISIT_COVARIATES = "visit_covariates";

  /** On the logit scale this is nearly uniform on the probabilities. */
  static final double LOGIT_SD = 2;

  private static final double SLOPE_SD = 2;

  final Prior.Builder prior = Prior.builder();
  final List<String> description = new ArrayList<>();
  final Inputs visits;
  final Groups sites;
  final int[] response;
  final Predictor site;
  final Predictor detection;

  static List<Setting> settings(String response, String latent) {
    return List.of(
        new Setting("response", "the column of " + response + "; empty or NA for a missed visit"),
        new Setting("site", "the column of site labels"),
        new Setting(
            SITE_COVARIATES, "optional: columns that explain " + latent + ", separated by commas"),
        new Setting(
            VISIT_COVARIATES, "optional: columns that explain detection, separated by commas"));
  }

  RepeatedVisits(
      Inputs data, String latent, double interceptSd, BiFunction<Inputs, String, int[]> counts) {
    visits = data.withoutMissing(List.of(data.setting("response")));
    if (visits.rowCount() < data.rowCount()) {
      data.note(
          "Visits with no response are left out: "
              + (data.rowCount() - visits.rowCount())
              + " of "
              + data.rowCount()
              + ".");
    }
    response = counts.apply(visits, data.setting("response"));
    sites = visits.groups(data.setting("site"));
    if (sites.unitCount() == sites.rowCount()) {
      data.note(
          "No site has a second visit, so only the priors and any covariates can tell "
              + latent
              + " from detection.");
    }
    site =
        predictor(
            latent,
            interceptSd,
            new Covariates(
                visits.perUnit(data.setting("site"), sites), SITE_COVARIATES, latent + "_"));
    detection =
        predictor("detection", LOGIT_SD, new Covariates(visits, VISIT_COVARIATES, "detection_"));
  }

  private Predictor predictor(String part, double interceptSd, Covariates covariates) {
    description.addAll(covariates.description());
    Parameter intercept = prior.add(part + "_intercept", normal(0, interceptSd));
    LinearPredictor predictor = Predictor.linear(intercept);
    double[] means = new double[covariates.labels().size()];
    for (int i = 0; i < means.length; i++) {
      double[] column = covariates.column(i);
      double mean = Arrays.stream(column).average().orElse(0);
      double sd =
          Math.sqrt(Arrays.stream(column).map(x -> (x - mean) * (x - mean)).average().orElse(0));
      if (Arrays.stream(column).allMatch(x -> x == column[0])) {
        throw new InputException(
            "The covariate of '" + covariates.labels().get(i) + "' never varies; leave it out.");
      }
      means[i] = mean;
      VectorParameter slope =
          prior.addLabelled(List.of(covariates.labels().get(i)), normal(0, SLOPE_SD / sd));
      predictor = predictor.plus(slope.element(0), column);
    }
    if (means.length > 0) {
      prior.addTransform(List.of(intercept), new FromMeans(prior.indexOf(intercept), means));
    }
    return predictor;
  }

  /** Moves an intercept from the covariates' means to zero. Its slopes follow it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record FromMeans(int intercept, double[] means) implements Transform {
    @Override
    public void forward(double[] values) {
      values[intercept] -= shift(values);
    }

    @Override
    public void inverse(double[] values) {
      values[intercept] += shift(values);
    }

    private double shift(double[] values) {
      double sum = 0;
      for (int i = 0; i < means.length; i++) {
        sum += means[i] * values[intercept + 1 + i];
      }
      return sum;
    }
  }
}
