package org.exacta.examples;

import static org.exacta.distribution.Distributions.logNormal;
import static org.exacta.distribution.Distributions.poisson;
import static org.exacta.distribution.Distributions.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.family.Measurement;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.model.Times;
import org.exacta.plugin.NamedModel;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.reaction.Network;
import org.exacta.reaction.Reaction;
import org.exacta.statespace.StateSpaceModel;

/**
 * An epidemic in a closed population, seen through negative-binomial counts of its new cases or of
 * those who are ill. Its times are in the unit of the time column: days if that has dates, and rows
 * if there is none.
 */
abstract class Outbreak implements NamedModel {
  /** The shorter of the periods that the settings give has at least so many steps. */
  private static final double STEPS_PER_PERIOD = 6;

  /** The log sd of a period's prior, which puts 95% of it within a factor of 1.8 of the setting. */
  private static final double PERIOD_SPREAD = 0.3;

  /**
   * So many cases are expected in each row from elsewhere, so that a stray one is not impossible.
   */
  private static final double STRAY_CASES = 0.1;

  private final boolean incubates;

  Outbreak(boolean incubates) {
    this.incubates = incubates;
  }

  @Override
  public List<Setting> settings() {
    List<Setting> settings =
        new ArrayList<>(
            List.of(
                new Setting("response", "the column of counts; an empty cell is a missing report"),
                new Setting(
                    "time",
                    "optional: the column of times or dates; rows are one apart without it"),
                new Setting("population", "how many people could be infected"),
                new Setting(
                    "counts",
                    "optional: 'new' cases since the row before (the default), or those 'ill' at the time"),
                new Setting(
                    "infectious_period",
                    "roughly how long a case is infectious, in the unit of time; it centres the prior")));
    if (incubates) {
      settings.add(
          new Setting(
              "latent_period",
              "roughly how long it takes to become infectious; it centres the prior"));
    }
    return settings;
  }

  @Override
  public Model define(Inputs table) {
    Inputs data = table.optionalSetting("time").map(table::inTimeOrder).orElse(table);
    double population = positive(data, "population");
    double[] counts = counts(data, population);
    String kind = data.optionalSetting("counts").orElse("new");
    boolean newCases = kind.equals("new");
    if (!newCases && !kind.equals("ill")) {
      throw new InputException("The setting counts is '" + kind + "'; write new or ill.");
    }
    double infectious = positive(data, "infectious_period");
    double latent = incubates ? positive(data, "latent_period") : infectious;
    if (newCases && Arrays.stream(counts).filter(Double::isFinite).sum() > population) {
      throw new InputException(
          "The new cases add up to more than the population. Give the cases of each row and not their running total, or set counts=ill.");
    }
    Times times =
        data.optionalSetting("time")
            .map(data::times)
            .orElseGet(
                () -> Times.of(IntStream.rangeClosed(1, counts.length).asDoubleStream().toArray()));
    double[] sorted = Arrays.stream(times.values()).sorted().distinct().toArray();
    double gap = sorted.length > 1 ? sorted[1] - sorted[0] : infectious;
    double step = gap / Math.ceil(gap / Math.min(infectious, latent) * STEPS_PER_PERIOD);
    double first = Arrays.stream(counts).filter(Double::isFinite).findFirst().orElse(0);

    Prior.Builder prior = Prior.builder();
    Parameter reproduction = prior.add("R0", logNormal(Math.log(2), 0.8));
    Parameter illness =
        prior.add("infectious_period", logNormal(Math.log(infectious), PERIOD_SPREAD));
    Network people = incubates ? Network.of("S", "E", "I") : Network.of("S", "I");
    Reaction onset =
        people.massAction(
            incubates ? "S + I -> E + I" : "S + I -> 2 I",
            theta -> theta.get(reproduction) / theta.get(illness) / population);
    if (incubates) {
      Parameter wait = prior.add("latent_period", logNormal(Math.log(latent), PERIOD_SPREAD));
      onset = people.massAction("E -> I", theta -> hazard(theta.get(wait), step));
    }
    onset.countedAs("cases");
    people.massAction("I ->", theta -> hazard(theta.get(illness), step));
    Parameter initial =
        prior.add(
            "initial_ill",
            logNormal(Math.log(Math.max(1, newCases ? first * infectious / gap : first)), 1.5));
    Parameter reported = prior.add("reported_share", uniform(0, 1));
    Parameter size = prior.add("size", logNormal(3, 1));
    people
        .startWith("S", theta -> population)
        .startFrom("I", theta -> atLeastOne(theta.get(initial)));
    if (incubates) {
      people.startFrom(
          "E",
          theta -> poisson(theta.get(initial) * theta.get("latent_period") / theta.get(illness)));
    }
    int seen = people.index(newCases ? "cases" : "I");
    return people
        .byEuler(StateSpaceModel.atTimes(times).startingBefore(gap), step)
        .observe(
            counts,
            (theta, row) ->
                Measurement.negativeBinomial(
                    x -> STRAY_CASES + theta.get(reported) * x[seen], theta.get(size)))
        .withPrior(prior.build());
  }

  /**
   * Returns the hazard under which a stay of whole steps has this mean. The plain rate would add
   * half a step.
   */
  private static double hazard(double mean, double step) {
    return -Math.log1p(-Math.min(step / mean, 1 - 1e-9)) / step;
  }

  private static ScalarLaw atLeastOne(double mean) {
    ScalarLaw count = poisson(mean);
    return random -> Math.max(1, count.sample(random));
  }

  private static double[] counts(Inputs data, double population) {
    double[] counts = data.numbersWithGaps(data.setting("response"));
    for (int row = 0; row < counts.length; row++) {
      if (!Double.isNaN(counts[row])
          && !(counts[row] >= 0
              && counts[row] <= population
              && counts[row] == Math.rint(counts[row]))) {
        throw new InputException(
            "The count in "
                + data.describeRow(row)
                + " is "
                + counts[row]
                + "; it must be a whole number from 0 to the population.");
      }
    }
    return counts;
  }

  private static double positive(Inputs data, String setting) {
    double value = data.numericSetting(setting);
    if (!Support.POSITIVE.contains(value)) {
      throw new InputException(
          "The setting " + setting + " is " + value + "; it must be positive.");
    }
    return value;
  }
}
