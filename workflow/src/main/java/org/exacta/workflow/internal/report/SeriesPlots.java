package org.exacta.workflow.internal.report;

import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.internal.text.Dates;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.Text;

/**
 * Draws a series over time: its states as bands over the data, and how each row fared in the
 * filter.
 */
final class SeriesPlots {
  private static final int MOST_SERIES = 6;
  private static final int MOST_PLOTS = 12;

  /** A longer series is drawn by the most telling row of each stretch. */
  private static final int MOST_POINTS = 600;

  private final List<SeriesProfile.Row> rows;
  private final Map<String, LatentPosterior.Row> latents = new HashMap<>();

  /** What follows the row's number in the labels of a state, such as {@code .infected}. */
  private final Set<String> coordinates = new LinkedHashSet<>();

  private final Map<String, List<SeriesProfile.Row>> bySeries;

  SeriesPlots(SeriesProfile profile, List<LatentPosterior.Row> summaries) {
    rows = profile.rows();
    bySeries =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    SeriesProfile.Row::series, LinkedHashMap::new, Collectors.toList()));
    Map<String, SeriesProfile.Row> byNumber = profile.byNumber();
    for (LatentPosterior.Row latent : summaries) {
      String number = SeriesProfile.numberOf(latent.unit());
      if (byNumber.containsKey(number)) {
        latents.put(latent.unit(), latent);
        coordinates.add(latent.unit().substring(number.length()));
      }
    }
  }

  boolean hasStates() {
    return !coordinates.isEmpty();
  }

  /**
   * Returns the plots of the first series. A column of data goes over the coordinate that follows
   * it, if any does.
   */
  List<Plot> states() {
    List<String> homes =
        IntStream.range(0, rows.get(0).observed().size()).mapToObj(this::home).toList();
    List<String> panels = Stream.concat(homes.stream(), coordinates.stream()).distinct().toList();
    return bySeries.values().stream()
        .limit(MOST_SERIES)
        .flatMap(series -> panels.stream().map(panel -> state(series, panel, homes)))
        .limit(MOST_PLOTS)
        .toList();
  }

  /**
   * Returns the coordinate whose medians are nearer to a column than its own mean is, or else the
   * column's own title.
   */
  private String home(int column) {
    double mean =
        rows.stream()
            .mapToDouble(row -> row.observed().get(column))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    ToDoubleFunction<String> miss =
        coordinate -> squaredMiss(column, row -> figure(row, coordinate, LatentPosterior.Row::q50));
    return coordinates.stream()
        .min(Comparator.comparingDouble(miss))
        .filter(best -> miss.applyAsDouble(best) < squaredMiss(column, row -> mean))
        .orElse(rows.get(0).observed().size() == 1 ? "Data" : "Data, column " + (column + 1));
  }

  private double squaredMiss(int column, ToDoubleFunction<SeriesProfile.Row> guess) {
    return rows.stream()
        .filter(row -> Double.isFinite(row.observed().get(column)))
        .mapToDouble(row -> Math.pow(row.observed().get(column) - guess.applyAsDouble(row), 2))
        .sum();
  }

  private double figure(
      SeriesProfile.Row row, String coordinate, ToDoubleFunction<LatentPosterior.Row> which) {
    LatentPosterior.Row latent = latents.get(row.number() + coordinate);
    return latent == null ? Double.NaN : which.applyAsDouble(latent);
  }

  private Plot state(List<SeriesProfile.Row> series, String panel, List<String> homes) {
    List<SeriesProfile.Row> shown = shown(series.size(), place -> 0).mapToObj(series::get).toList();
    double[] times = shown.stream().mapToDouble(SeriesPlots::time).toArray();
    double[] lower =
        shown.stream().mapToDouble(row -> figure(row, panel, LatentPosterior.Row::q5)).toArray();
    double[] upper =
        shown.stream().mapToDouble(row -> figure(row, panel, LatentPosterior.Row::q95)).toArray();
    List<double[]> data =
        IntStream.range(0, homes.size())
            .filter(column -> homes.get(column).equals(panel))
            .mapToObj(
                column -> shown.stream().mapToDouble(row -> row.observed().get(column)).toArray())
            .toList();
    String name = panel.isEmpty() ? "State" : panel.replaceFirst("^\\.", "");
    Plot plot =
        new Plot(
            Text.shortened(bySeries.size() > 1 ? series.get(0).series() + ": " + name : name, 60),
            timeAxis(rows.get(0), times),
            new Plot.Axis(
                Range.of(
                        Stream.concat(Stream.of(lower, upper), data.stream())
                            .flatMapToDouble(Arrays::stream))
                    .padded(),
                "",
                Plot.Ticks.PLAIN));
    if (coordinates.contains(panel)) {
      plot.addBand("posterior", times, lower, upper);
      plot.add(
          Plot.Mark.LINE,
          "chain0",
          times,
          shown.stream()
              .mapToDouble(row -> figure(row, panel, LatentPosterior.Row::q50))
              .toArray());
    }
    data.forEach(values -> plot.add(Plot.Mark.DOTS, "solid data", times, values));
    return plot;
  }

  /** Returns the plots of the filter's figures. An exact pass has only its log likelihoods. */
  List<Plot> filter() {
    List<Plot> plots = new ArrayList<>();
    if (rows.stream().anyMatch(row -> Double.isFinite(row.logLikelihood()))) {
      plots.add(
          byRow("Log likelihood, given the rows before", SeriesProfile.Row::logLikelihood, -1));
    }
    if (rows.stream().anyMatch(row -> row.noiseShare() > 0)) {
      plots.add(byRow("ESS of the weights, as a share", SeriesProfile.Row::weightEss, -1));
      plots.add(byRow("Share of the noise", SeriesProfile.Row::noiseShare, 1));
    }
    return plots;
  }

  /**
   * Takes the sign that makes a figure larger where it is worse. A panel's rows go by their
   * numbers.
   */
  private Plot byRow(String title, ToDoubleFunction<SeriesProfile.Row> figure, int sign) {
    List<SeriesProfile.Row> shown =
        shown(rows.size(), place -> sign * figure.applyAsDouble(rows.get(place)))
            .mapToObj(rows::get)
            .toList();
    boolean panel = bySeries.size() > 1;
    double[] across = shown.stream().mapToDouble(row -> panel ? row.number() : time(row)).toArray();
    double[] values = shown.stream().mapToDouble(figure).toArray();
    Plot plot =
        new Plot(
            title,
            panel
                ? new Plot.Axis(Range.of(Arrays.stream(across)).padded(), "Row", Plot.Ticks.WHOLE)
                : timeAxis(rows.get(0), across),
            new Plot.Axis(Range.of(Arrays.stream(values)).padded(), "", Plot.Ticks.PLAIN));
    plot.add(Plot.Mark.DOTS, "chain0 data", across, values);
    return plot;
  }

  /** Cuts some places into equal stretches, and returns the one with the highest score in each. */
  private static IntStream shown(int count, IntToDoubleFunction score) {
    int stride = (count - 1) / MOST_POINTS + 1;
    return IntStream.iterate(0, first -> first < count, first -> first + stride)
        .map(
            first ->
                IntStream.range(first, Math.min(count, first + stride))
                    .boxed()
                    .max(Comparator.comparingDouble(score::applyAsDouble))
                    .orElseThrow());
  }

  static Plot.Axis timeAxis(SeriesProfile.Row first, double[] times) {
    boolean dates = Numbers.parse(first.time()).isEmpty();
    return new Plot.Axis(
        Range.of(Arrays.stream(times)).padded(),
        dates ? "Date" : "Time",
        dates ? Plot.Ticks.DATES : Plot.Ticks.PLAIN);
  }

  /** A date counts in days from 1970. */
  static double time(SeriesProfile.Row row) {
    try {
      return Numbers.parse(row.time())
          .orElseGet(() -> Dates.day(row.time(), Dates.Order.YEAR_FIRST));
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
