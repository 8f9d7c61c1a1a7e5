package org.exacta.cli;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.workflow.LatentSummary;

/** A summary as aligned columns. */
final class SummaryTable {
  private SummaryTable() {}

  static String format(Summary summary) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "variable",
            "mean",
            "sd",
            "mcse_mean",
            "q5",
            "q50",
            "q95",
            "ess_bulk",
            "ess_tail",
            "rhat"));
    for (VariableSummary each : summary.variables()) {
      double length = each.q95() - each.q5();
      rows.add(
          List.of(
              Text.oneLine(each.variable()),
              location(each.mean(), length),
              location(each.sd(), length),
              Text.significant(each.mcseMean(), 2),
              location(each.q5(), length),
              location(each.q50(), length),
              location(each.q95(), length),
              Text.ess(each.essBulk()),
              Text.ess(each.essTail()),
              Text.decimals(each.rhat(), 3)));
    }
    return aligned(rows);
  }

  static String format(List<LatentSummary> latents) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("latent", "mean", "sd", "q5", "q50", "q95"));
    for (LatentSummary each : latents) {
      Stream<String> numbers =
          DoubleStream.of(each.mean(), each.sd(), each.q5(), each.q50(), each.q95())
              .mapToObj(value -> location(value, each.q95() - each.q5()));
      rows.add(Stream.concat(Stream.of(Text.oneLine(each.unit())), numbers).toList());
    }
    return aligned(rows);
  }

  static String aligned(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      table.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        table
            .append(" ".repeat(2 + widths[column] - row.get(column).length()))
            .append(row.get(column));
      }
      table.append(System.lineSeparator());
    }
    return table.toString();
  }

  /** Shows as many decimals as give the 90% interval's length three digits. */
  private static String location(double value, double length) {
    if (!(length > 0 && length < POSITIVE_INFINITY)) {
      return Text.significant(value, 4);
    }
    int magnitude = (int) Math.floor(Math.log10(length));
    if (Math.abs(magnitude) <= 6 && Math.abs(value) < 1e12) {
      return Text.decimals(value, Math.max(0, 2 - magnitude));
    }
    return Text.significant(
        value, (int) Math.min(17, 4 + Math.max(0, Math.log10(Math.abs(value) / length))));
  }
}
