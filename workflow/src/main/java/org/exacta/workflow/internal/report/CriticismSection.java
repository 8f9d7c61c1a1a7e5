package org.exacta.workflow.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.workflow.internal.outcome.Criticism;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.text.Text;

/**
 * Draws how a model fits its data: the data over replicates, the coefficients and effects, and the
 * units that fit worst.
 */
final class CriticismSection {
  private static final Pattern COEFFICIENT = Pattern.compile("(b|beta)[_.](?!(.*_)?Intercept).+");

  private CriticismSection() {}

  static Map<String, Object> view(Outcome outcome) {
    Criticism criticism =
        outcome
            .criticism()
            .orElse(
                new Criticism(
                    List.of(),
                    Map.of(),
                    List.of(),
                    "This run was stored without replicated data; 'exacta predict' still draws them."));
    List<Plot> forests = new ArrayList<>();
    List<LatentPosterior.Row> coefficients =
        outcome.summary().variables().stream()
            .filter(
                each ->
                    COEFFICIENT.matcher(each.variable()).matches()
                        && Double.isFinite(each.q95() - each.q5()))
            .map(
                each ->
                    new LatentPosterior.Row(
                        each.variable(), each.mean(), each.sd(), each.q5(), each.q50(), each.q95()))
            .toList();
    if (!coefficients.isEmpty()) {
      forests.add(PosteriorPlots.intervals("Coefficients", "coefficients", coefficients));
    }
    criticism
        .effects()
        .forEach(
            (kind, rows) ->
                forests.add(
                    PosteriorPlots.intervals(
                        Text.shortened(kind.isEmpty() ? "Group effects" : "Effects: " + kind, 40),
                        "groups",
                        rows)));
    List<List<String>> worst =
        criticism.worst().stream()
            .map(
                unit ->
                    List.of(
                        unit.label(),
                        Text.count(unit.rows()),
                        Text.decimals(unit.logLikelihood(), 1),
                        Text.decimals(unit.logLikelihood() / unit.rows(), 2)))
            .toList();
    return Map.of(
        "checks",
            criticism.checks().stream()
                .flatMap(check -> plot(check, outcome.series()).stream())
                .map(Plot::view)
                .toList(),
        "anyChecks", !criticism.checks().isEmpty(),
        "remark", Text.shortened(criticism.remark(), 800),
        "forests", forests.stream().map(Plot::view).toList(),
        "anyForests", !forests.isEmpty(),
        "worst",
            worst.isEmpty()
                ? false
                : Tables.of(List.of("Unit", "Rows", "Log likelihood", "For each row"), worst));
  }

  private static Optional<Plot> plot(Criticism.Check check, Optional<SeriesProfile> series) {
    DoubleStream heights =
        Stream.of(check.observed(), check.lower(), check.upper()).flatMapToDouble(Arrays::stream);
    if (check.kind() == Criticism.Kind.BANDS) {
      return series
          .filter(
              profile ->
                  Arrays.stream(check.x())
                      .allMatch(place -> place >= 0 && place < profile.rows().size()))
          .map(
              profile -> {
                double[] times =
                    Arrays.stream(check.x())
                        .map(place -> SeriesPlots.time(profile.rows().get((int) place)))
                        .toArray();
                Plot plot =
                    new Plot(
                        "The data over replicates",
                        SeriesPlots.timeAxis(profile.rows().get(0), times),
                        new Plot.Axis(Range.of(heights).padded(), "", Plot.Ticks.PLAIN));
                return banded(plot, times, check, Plot.Mark.DOTS, "data solid");
              });
    }
    boolean bars = check.kind() == Criticism.Kind.BARS;
    double[] x = check.x();
    double half = x.length > 1 ? (x[1] - x[0]) / 2 : 0.5;
    Plot plot =
        new Plot(
            "The data over replicates",
            new Plot.Axis(
                new Range(x[0] - half, x[x.length - 1] + half),
                "Response",
                bars ? Plot.Ticks.WHOLE : Plot.Ticks.PLAIN),
            new Plot.Axis(
                new Range(0, Range.of(heights).padded().to()),
                bars ? "Rows" : "Density",
                bars ? Plot.Ticks.WHOLE : Plot.Ticks.NONE));
    if (!bars) {
      return Optional.of(banded(plot, x, check, Plot.Mark.LINE, "solid"));
    }
    plot.add(Plot.Mark.BARS, "posterior", x, check.observed());
    plot.add(
        Plot.Mark.SEGMENTS,
        "solid",
        Arrays.stream(x).flatMap(place -> DoubleStream.of(place, place)).toArray(),
        IntStream.range(0, 2 * x.length)
            .mapToDouble(i -> (i % 2 == 0 ? check.lower() : check.upper())[i / 2])
            .toArray());
    plot.add(Plot.Mark.DOTS, "large solid", x, check.median());
    return Optional.of(plot);
  }

  private static Plot banded(
      Plot plot, double[] x, Criticism.Check check, Plot.Mark data, String style) {
    plot.addBand("posterior", x, check.lower(), check.upper());
    plot.add(Plot.Mark.LINE, "thin chain0", x, check.median());
    plot.add(data, style, x, check.observed());
    return plot;
  }
}
