package org.exacta.workflow.internal.compare;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exacta.diagnostics.LeaveOneOut;
import org.exacta.diagnostics.Replicates;
import org.exacta.error.InputException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Groups;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Draws;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.ParticleCount;
import org.exacta.sampling.internal.Settling;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.run.DrawStorage;
import org.exacta.workflow.internal.run.DrawTable;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;

/**
 * One fit's leave-one-out score for each unit, with the unit's latent integrated out.
 *
 * @param own the units that the model's likelihood is a product over
 * @param units the units that are left out, each of which is one or more of those
 * @param terms has a row for each draw, and a column for each unit's log likelihood
 */
record UnitScores(
    Fitted fitted,
    Target target,
    Groups own,
    Groups units,
    DrawTable terms,
    List<LeaveOneOut> scores) {
  private static final int MOST_DRAWS = 10_000;
  private static final int FILTERED_DRAWS = 2000;
  private static final int LEAST_DRAWS = 400;
  private static final long VALUES = 20_000_000;
  private static final int BATCH = 32;

  /** So many estimates with the fewest particles look for a term that can be zero. */
  private static final int ZERO_PROBES = 20;

  /** Says why a fit has no such scores. */
  static final class Inapplicable extends Exception {
    private static final long serialVersionUID = 1;

    Inapplicable(String reason) {
      super(reason);
    }
  }

  /** Takes any coarser grouping of the model's rows. */
  static UnitScores of(Fitted fitted, Optional<Groups> coarser, StreamKey key, Workers workers)
      throws Inapplicable {
    List<Theta> probes = fitted.thetas(ZERO_PROBES);
    Target start =
        fitted.unitTarget(probes.get(0)).orElseThrow(() -> new Inapplicable(lack(fitted.form())));
    Target fewest =
        start.particleCount().isPresent()
            ? start.withParticleCount(ParticleCount.fewest(start))
            : start;
    List<double[]> rough =
        workers.map(
            probes.size(),
            i -> Settling.freshTerms(fewest, probes.get(i), key.child(0).child(i).open()));
    requireNoZeros(rough);
    Groups own = fitted.units(rough.get(0).length).orElseThrow();
    if (own.unitCount() < 2) {
      throw new Inapplicable("it has a single unit");
    }
    Groups units = coarser.orElse(own);
    int[] parents = parents(own, units);
    List<Theta> thetas =
        fitted.thetas(
            (int)
                Math.max(
                    LEAST_DRAWS,
                    Math.min(
                        fitted.form().series().isPresent() ? FILTERED_DRAWS : MOST_DRAWS,
                        VALUES / own.rowCount())));
    Settling settling = Settling.ofTerms(start, thetas, key.child(1), workers);
    DrawTable terms = new DrawTable(units.unitCount() + 1, new DrawStorage());
    for (int from = 0; from < thetas.size(); from += BATCH) {
      int first = from;
      EstimateWatch.describe(
          Message.of("scoring %s, at draw %,d of %,d", fitted.name(), from + 1, thetas.size()));
      List<double[]> batch =
          workers.map(
              Math.min(BATCH, thetas.size() - from),
              i ->
                  summed(
                      settling.logTerms(thetas.get(first + i), key.child(2).child(first + i)),
                      parents,
                      units));
      requireNoZeros(batch);
      batch.forEach(each -> terms.add(each, 0));
    }
    return new UnitScores(
        fitted,
        settling.target(),
        own,
        units,
        terms,
        IntStream.range(0, units.unitCount())
            .parallel()
            .mapToObj(unit -> LeaveOneOut.of(terms.read(unit, terms.length())))
            .toList());
  }

  private static String lack(ModelForm form) {
    if (form.series().isPresent()) {
      return "its rows are a single series, in which each depends on those before";
    }
    return form.ownEstimator().isPresent()
        ? "its likelihood is one number, with no term for each row (Model.exact(prior, y, (theta, row) -> law) has them)"
        : "its effects are crossed or tied in a graph, so no unit is independent of the others";
  }

  private static void requireNoZeros(List<double[]> terms) throws Inapplicable {
    if (terms.stream().flatMapToDouble(Arrays::stream).anyMatch(log -> !Double.isFinite(log))) {
      throw new Inapplicable(
          "a unit's estimate can be zero, which would make the score too high with no sign of it");
    }
  }

  private static int[] parents(Groups own, Groups units) {
    if (own.rowCount() != units.rowCount() || own.within(units).unitCount() != own.unitCount()) {
      throw new InputException(
          Message.of(
              "The groups of --by split the model's own units; give a column in which each unit has one value."));
    }
    int[] ofRows = units.unitOfEachRow();
    return IntStream.range(0, own.unitCount())
        .map(unit -> ofRows[own.row(own.start(unit))])
        .toArray();
  }

  private static double[] summed(double[] terms, int[] parents, Groups units) {
    double[] sums = new double[units.unitCount()];
    for (int unit = 0; unit < terms.length; unit++) {
      sums[parents[unit]] += terms[unit];
    }
    return sums;
  }

  /** Returns the units whose Pareto k is too high, the highest first. */
  List<Integer> unreliable() {
    return IntStream.range(0, scores.size())
        .filter(unit -> scores.get(unit).paretoK() > LeaveOneOut.paretoLimit(terms.length()))
        .boxed()
        .sorted(Comparator.comparingDouble(unit -> -scores.get(unit).paretoK()))
        .toList();
  }

  /** Returns the model of all the data but one unit's. */
  Model without(int unit) {
    int[] parents = parents(own, units);
    Model model = fitted.model();
    List<Integer> kept =
        IntStream.range(0, parents.length).filter(each -> parents[each] != unit).boxed().toList();
    LikelihoodEstimator others =
        (theta, random) -> {
          double[] all = Settling.freshTerms(target, theta, random);
          double sum = kept.stream().mapToDouble(each -> all[each]).sum();
          return Double.isNaN(sum) ? NEGATIVE_INFINITY : sum;
        };
    return fitted
        .form()
        .units()
        .map(all -> Model.of(model.prior(), all.only(kept)))
        .orElseGet(
            () ->
                fitted.form().exact()
                    ? Model.exact(
                        model.prior(), theta -> others.logEstimate(theta, Randomness.seeded(0)))
                    : Model.estimated(model.prior(), others))
        .withGuess(model.guess());
  }

  /**
   * Returns a unit's score from the draws of a fit without it. Here the estimates must be fresh,
   * since it is their own mean that is wanted.
   */
  double heldOut(int unit, Draws draws, StreamKey key, Workers workers) {
    List<Theta> thetas = Fitted.thetas(fitted.model().prior(), draws, terms.length());
    int[] parents = parents(own, units);
    List<Double> logs =
        workers.map(
            thetas.size(),
            i ->
                summed(
                    Settling.freshTerms(target, thetas.get(i), key.child(i).open()),
                    parents,
                    units)[unit]);
    return Replicates.of(logs.stream().mapToDouble(log -> log).toArray()).logMean();
  }

  /** Writes the terms as a matrix that R's loo reads, with a row for each draw. */
  void export(Writer out) {
    CsvText.write(
        IntStream.rangeClosed(1, units.unitCount()).mapToObj(unit -> "log_lik." + unit).toList(),
        terms
            .rows()
            .map(
                row -> Arrays.stream(row, 0, units.unitCount()).mapToObj(Numbers::format).toList()),
        out);
  }
}
