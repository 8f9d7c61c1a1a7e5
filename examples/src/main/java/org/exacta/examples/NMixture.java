package org.exacta.examples;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Functions.log1pExp;
import static org.exacta.distribution.Functions.logGamma;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.Functions;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;

/**
 * {@code n-mixture}: a site has a Poisson number of animals, and each visit counts a binomial share
 * of them (Royle 2004). Abundance has a log link, and detection a logit link.
 */
public final class NMixture implements NamedModel {
  /** Two of these cover every mean abundance up to 22,000. */
  private static final double LOG_SD = 5;

  @Override
  public String name() {
    return "n-mixture";
  }

  @Override
  public String description() {
    return "Abundance at sites, from repeated counts that miss some animals";
  }

  @Override
  public List<Setting> settings() {
    return RepeatedVisits.settings("counts", "abundance");
  }

  @Override
  public Model define(Inputs data) {
    RepeatedVisits survey = new RepeatedVisits(data, "abundance", LOG_SD, Inputs::counts);
    return LatentModel.groupedBy(survey.sites)
        .latent((theta, site) -> poisson(Math.exp(survey.site.at(theta, site))))
        .observeInStages(
            theta -> row -> binomial(survey.response[row], survey.detection.at(theta, row)))
        .withPrior(survey.prior.build())
        .withDescription(survey.description)
        .withSampler(
            Arrays.stream(survey.response).asDoubleStream().toArray(),
            (theta, row, animals) ->
                Distributions.binomial(
                    animals[0], Functions.logistic(survey.detection.at(theta, row))));
  }

  /** Returns the log probability of a count, as a function of the number of animals. */
  private static DoubleUnaryOperator binomial(double count, double logOdds) {
    double logMiss = -log1pExp(logOdds);
    double constant = count * logOdds - logGamma(count + 1);
    return animals ->
        animals < count
            ? NEGATIVE_INFINITY
            : constant
                + animals * logMiss
                + (logGamma(animals + 1) - logGamma(animals - count + 1));
  }
}
