package org.exacta.workflow.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.report.Plot.Axis;
import org.exacta.workflow.internal.report.Plot.Mark;
import org.exacta.workflow.internal.report.Plot.Ticks;
import org.exacta.workflow.internal.text.Text;

/** The plots that show the posterior itself. Draws are {@code [chain][draw]}. */
final class PosteriorPlots {
  static final int MOST_INTERVALS = 300;

  private static final int CELLS = 120;
  private static final int MOST_BARS = 40;
  private static final int PAIR_POINTS = 800;
  private static final int MOST_NAMED = 40;

  private PosteriorPlots() {}

  /**
   * Shows a kernel density of all the draws and of each shown chain, or bars for a few whole
   * numbers.
   *
   * @param prior the prior density, if the run's record has it
   */
  static Plot density(
      double[][] chains, double[][] shown, double ess, Optional<RunRecord.Curve> prior) {
    Range range = Range.ofBulk(chains);
    double[][] sample = Thinning.of(chains, 4000);
    double[] sorted = Range.sorted(sample);
    if (sorted.length > 0
        && range.length() <= MOST_BARS
        && Arrays.stream(sorted)
            .allMatch(value -> value == Math.rint(value) && Math.abs(value) < 1e12)) {
      return bars(chains, new Range(Math.floor(range.from()) - 0.5, Math.ceil(range.to()) + 0.5));
    }
    double width = bandwidth(sample, ess);
    double[] pooled = smoothed(range, width, chains);
    double[][] each =
        Stream.of(shown).map(chain -> smoothed(range, width, chain)).toArray(double[][]::new);
    double[] priorValues =
        prior.stream().flatMap(curve -> curve.values().stream()).mapToDouble(y -> y).toArray();
    double peak = Arrays.stream(pooled).max().orElseThrow();
    double top =
        Stream.concat(Stream.of(each), Stream.of(priorValues))
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .reduce(peak, (most, value) -> Math.max(most, Math.min(value, 2.5 * peak)));
    Plot plot =
        new Plot(
            titled("Density", range, chains),
            new Axis(range, "", Ticks.PLAIN),
            new Axis(new Range(0, top > 0 ? 1.05 * top : 1), "", Ticks.NONE));
    double[] grid = range.midpoints(CELLS);
    plot.add(Mark.AREA, "posterior", grid, pooled);
    for (int chain = 0; chain < each.length && each.length > 1; chain++) {
      plot.add(Mark.LINE, "thin chain" + chain, grid, each[chain]);
    }
    if (priorValues.length > 0) {
      plot.add(
          Mark.LINE,
          "prior",
          new Range(prior.orElseThrow().from(), prior.orElseThrow().to())
              .midpoints(priorValues.length),
          priorValues);
    }
    return plot;
  }

  private static String titled(String title, Range range, double[][] chains) {
    double outside = 1 - range.shares(1, chains)[0];
    return outside < 0.003
        ? title
        : title + " (" + Text.significant(100 * outside, 2) + "% is off the axis)";
  }

  private static Plot bars(double[][] chains, Range range) {
    int cells = (int) Math.round(range.length());
    double[] shares = range.shares(cells, chains);
    Plot plot =
        new Plot(
            titled("Probability", range, chains),
            new Axis(range, "", Ticks.WHOLE),
            new Axis(
                new Range(0, 1.05 * Arrays.stream(shares).max().orElseThrow()), "", Ticks.PLAIN));
    plot.add(Mark.BARS, "posterior", range.midpoints(cells), shares);
    return plot;
  }

  /** Silverman's rule on a typical chain's spread, so chains in separate modes stay separate. */
  private static double bandwidth(double[][] chains, double ess) {
    double[] spreads =
        Stream.of(chains)
            .map(Range::sorted)
            .filter(chain -> chain.length > 0)
            .mapToDouble(
                chain -> (Range.quantile(chain, 0.75) - Range.quantile(chain, 0.25)) / 1.34)
            .sorted()
            .toArray();
    return spreads.length == 0
        ? 0
        : 0.9 * Range.quantile(spreads, 0.5) * Math.pow(ess > 200 ? ess : 200, -0.2);
  }

  /** Reflects at both ends, so that a density that is highest at its bound stays so. */
  static double[] smoothed(Range range, double bandwidth, double[]... chains) {
    double cell = range.length() / CELLS;
    double deviation = Math.min(CELLS / 8.0, Math.max(0.8, bandwidth / cell));
    int reach = (int) Math.ceil(4 * deviation);
    double[] kernel =
        IntStream.rangeClosed(-reach, reach)
            .mapToDouble(i -> Math.exp(-0.5 * i * i / (deviation * deviation)))
            .toArray();
    double total = Arrays.stream(kernel).sum() * cell;
    double[] shares = range.shares(CELLS, chains);
    double[] density = new double[CELLS];
    for (int from = 0; from < CELLS; from++) {
      for (int to = from - reach; to <= from + reach; to++) {
        int reflected = to < 0 ? -1 - to : to >= CELLS ? 2 * CELLS - 1 - to : to;
        density[reflected] += shares[from] * kernel[to - from + reach] / total;
      }
    }
    return density;
  }

  static Plot pair(String across, double[][] x, String up, double[][] y, boolean byChain) {
    double[][] xs = Thinning.of(x, PAIR_POINTS);
    double[][] ys = Thinning.of(y, PAIR_POINTS);
    Plot plot =
        new Plot(
            up + " against " + across,
            new Axis(Range.ofBulk(xs).padded(), across, Ticks.PLAIN),
            new Axis(Range.ofBulk(ys).padded(), up, Ticks.PLAIN));
    for (int chain = 0; chain < xs.length; chain++) {
      plot.add(Mark.DOTS, byChain ? "chain" + chain : "chain0", xs[chain], ys[chain]);
    }
    return plot;
  }

  /** Shows medians and 90% intervals in the order of the medians; few enough get their names. */
  static Plot intervals(String title, String what, List<LatentPosterior.Row> latents) {
    List<LatentPosterior.Row> ordered =
        latents.stream().sorted(Comparator.comparingDouble(LatentPosterior.Row::q50)).toList();
    List<LatentPosterior.Row> shown =
        Arrays.stream(Thinning.places(ordered.size(), MOST_INTERVALS))
            .mapToObj(ordered::get)
            .toList();
    double[] ends =
        shown.stream().flatMapToDouble(each -> DoubleStream.of(each.q5(), each.q95())).toArray();
    double[] places = IntStream.range(0, shown.size()).asDoubleStream().toArray();
    double[] twice =
        Arrays.stream(places).flatMap(place -> DoubleStream.of(place, place)).toArray();
    double[] medians = shown.stream().mapToDouble(LatentPosterior.Row::q50).toArray();
    Axis values = new Axis(Range.of(Arrays.stream(ends)).padded(), "", Ticks.PLAIN);
    Range units = new Range(-0.7, shown.size() - 0.3);

    if (shown.size() > MOST_NAMED) {
      Plot plot =
          new Plot(
              title, new Axis(units, what + ", in the order of their medians", Ticks.NONE), values);
      plot.add(Mark.SEGMENTS, "thin chain0", twice, ends);
      plot.add(Mark.DOTS, "solid", places, medians);
      return plot;
    }
    Plot plot =
        new Plot(
            title,
            values,
            new Axis(
                units,
                "",
                Ticks.WHOLE,
                shown.stream().map(each -> Text.shortened(each.unit(), 18)).toList()));
    plot.add(Mark.SEGMENTS, "chain0", ends, twice);
    plot.add(Mark.DOTS, "large solid", medians, places);
    return plot;
  }
}
