package org.exacta.examples;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.bernoulli;
import static org.exacta.distribution.Functions.log1pExp;
import static org.exacta.distribution.Functions.logistic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.plugin.NamedModel;

/**
 * {@code occupancy}: a species is present at a site or not, and if it is, each visit may detect it
 * (MacKenzie et al. 2002). Both probabilities have a logit link.
 */
public final class Occupancy implements NamedModel {
  @Override
  public String name() {
    return "occupancy";
  }

  @Override
  public String description() {
    return "Presence at sites, from repeated visits that may miss the species";
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(
            RepeatedVisits.settings("detections, 1 or 0 or two words", "presence").stream(),
            Stream.of(TwoWords.SUCCESS))
        .toList();
  }

  @Override
  public Model define(Inputs data) {
    RepeatedVisits survey =
        new RepeatedVisits(data, "presence", RepeatedVisits.LOGIT_SD, TwoWords::successes);
    int[] seen = survey.response;
    for (int row = 0; row < seen.length; row++) {
      if (seen[row] > 1) {
        throw new InputException(
            "The response in "
                + survey.visits.describeRow(row)
                + " is "
                + seen[row]
                + "; write 1 or 0, or fit counts with n-mixture.");
      }
    }
    return LatentModel.groupedBy(survey.sites)
        .latent((theta, site) -> bernoulli(logistic(survey.site.at(theta, site))))
        .observe(
            (theta, row, present) -> {
              if (present == 0) {
                return seen[row] == 0 ? 0 : NEGATIVE_INFINITY;
              }
              return -log1pExp((1 - 2 * seen[row]) * survey.detection.at(theta, row));
            })
        .withPrior(survey.prior.build())
        .withDescription(survey.description)
        .withSampler(
            Arrays.stream(seen).asDoubleStream().toArray(),
            (theta, row, present) ->
                bernoulli(present[0] * logistic(survey.detection.at(theta, row))));
  }
}
