package org.exacta.workflow.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.form.RowProfiler;
import org.exacta.internal.form.SeriesForm;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.run.Sampled;

/**
 * Runs a series' filter twice at each of a few posterior draws, to show where it struggles. Every
 * row gets the same number of particles here, so that the rows can be compared.
 *
 * @param dropped the share of the simulated moves that were given up
 */
record SeriesSurvey(SeriesProfile profile, double dropped) {
  private static final int PAIRS = 16;

  /** Paths that explode are rare at a posterior that the cap has not shaped. */
  private static final double MOST_DROPPED = 0.05;

  /**
   * Returns the survey of a model that is a series. If there is no time to measure, it has only the
   * data.
   */
  static Optional<SeriesSurvey> of(
      FitPlan plan, Sampled sampled, boolean measures, Workers workers) {
    return plan.form()
        .series()
        .map(series -> of(series.rows(), measures ? pairs(plan, sampled, workers) : List.of()));
  }

  private static List<List<RowProfiler.Rows>> pairs(
      FitPlan plan, Sampled sampled, Workers workers) {
    if (!(plan.targetAt(sampled.report().particleCount()).estimator()
        instanceof RowProfiler profiler)) {
      return List.of();
    }
    List<double[]> columns = plan.prior().names().stream().map(sampled.draws()::pooled).toList();
    return workers.map(
        PAIRS,
        pair -> {
          double[] values =
              columns.stream()
                  .mapToDouble(column -> column[(int) ((pair + 0.5) / PAIRS * column.length)])
                  .toArray();
          Randomness random = plan.key(FitPlan.Stream.SERIES_SURVEY).child(pair).open();
          try {
            Theta theta =
                plan.prior().constrain(PriorAccess.INSTANCE.positionOf(plan.prior(), values));
            return Faults.guarded(
                theta, () -> List.of(profiler.rows(theta, random), profiler.rows(theta, random)));
          } catch (ModelException | InputException e) {
            return List.of(); // The chains have reported any fault that matters.
          }
        });
  }

  static SeriesSurvey of(List<SeriesForm.Row> data, List<List<RowProfiler.Rows>> pairs) {
    List<List<RowProfiler.Rows>> made = pairs.stream().filter(pair -> !pair.isEmpty()).toList();
    double[] variances =
        IntStream.range(0, data.size())
            .mapToDouble(
                place ->
                    mean(
                        made.stream()
                            .filter(pair -> pair.stream().allMatch(pass -> reached(pass, place)))
                            .mapToDouble(
                                pair ->
                                    Math.pow(
                                        pair.get(0).logFactors()[place]
                                            - pair.get(1).logFactors()[place],
                                        2))))
            .toArray();
    double total = Arrays.stream(variances).filter(Double::isFinite).sum();
    List<RowProfiler.Rows> passes = made.stream().flatMap(List::stream).toList();
    List<SeriesProfile.Row> rows = new ArrayList<>();
    for (SeriesForm.Row row : data) {
      int place = rows.size();
      List<RowProfiler.Rows> reaching =
          passes.stream().filter(pass -> reached(pass, place)).toList();
      rows.add(
          new SeriesProfile.Row(
              row.step().row() + 1,
              row.unit(),
              row.time(),
              mean(reaching.stream().mapToDouble(pass -> pass.logFactors()[place])),
              mean(reaching.stream().mapToDouble(pass -> pass.effectiveShares()[place])),
              total > 0 ? variances[place] / total : variances[place],
              row.observed()));
    }
    return new SeriesSurvey(
        new SeriesProfile(rows),
        passes.stream().mapToDouble(RowProfiler.Rows::dropped).average().orElse(0));
  }

  private static boolean reached(RowProfiler.Rows pass, int place) {
    return !Double.isNaN(pass.effectiveShares()[place]);
  }

  private static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** Tells whether so many paths were given up that the cap may have moved the posterior. */
  boolean capMatters() {
    return dropped > MOST_DROPPED;
  }

  /** Says how often the cap on events was hit, if it was. */
  Optional<String> capRemark() {
    return dropped == 0
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "At the posterior, %.2g%% of the simulated moves passed the cap on events, and were given no weight. If such paths could explain the data, raise withMostEvents.",
                100 * dropped));
  }
}
