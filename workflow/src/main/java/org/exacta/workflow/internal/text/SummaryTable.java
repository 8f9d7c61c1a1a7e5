package org.exacta.workflow.internal.text;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;

/** A summary for people to read: its numbers rounded, and its columns aligned. */
public final class SummaryTable {
  public static final List<String> HEADER =
      List.of("variable mean sd mcse_mean q5 q50 q95 ess_bulk ess_tail rhat".split(" ", -1));
  public static final List<String> LATENT_HEADER =
      List.of("latent", "mean", "sd", "q5", "q50", "q95");

  /** A longer name loses its middle, so that it does not widen every row. */
  private static final int LONGEST_NAME = 48;

  private static final Pattern ELEMENT = Pattern.compile("^(\\w+\\.)\\d+$");

  private SummaryTable() {}

  public static String format(Summary summary) {
    return format(HEADER, summary);
  }

  public static String format(List<String> header, Summary summary) {
    return aligned(
        header,
        Arrays.stream(
                byVector(summary.variables().stream().map(VariableSummary::variable).toList()))
            .mapToObj(summary.variables()::get)
            .map(SummaryTable::cells)
            .toList());
  }

  /**
   * Returns an order of some names in which each vector's elements stand together. The last share
   * of a simplex is kept after all parameters.
   */
  public static int[] byVector(List<String> names) {
    Map<String, List<Integer>> vectors = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      vectors
          .computeIfAbsent(
              ELEMENT.matcher(names.get(i)).replaceFirst("$1"), unused -> new ArrayList<>())
          .add(i);
    }
    return vectors.values().stream().flatMap(List::stream).mapToInt(i -> i).toArray();
  }

  /** Returns the cells under {@link #HEADER}. */
  public static List<String> cells(VariableSummary each) {
    double length = each.q95() - each.q5();
    return List.of(
        Text.oneLine(each.variable()),
        location(each.mean(), length),
        location(each.sd(), length),
        Text.significant(each.mcseMean(), 2),
        location(each.q5(), length),
        location(each.q50(), length),
        location(each.q95(), length),
        Text.ess(each.essBulk()),
        Text.ess(each.essTail()),
        Text.rhat(each.rhat()));
  }

  /** Returns the cells under {@link #LATENT_HEADER}, given the figures in that order. */
  public static List<String> latentCells(String unit, double... figures) {
    Stream<String> numbers =
        DoubleStream.of(figures).mapToObj(value -> location(value, figures[4] - figures[2]));
    return Stream.concat(Stream.of(Text.oneLine(unit)), numbers).toList();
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

  /** Lays out rows under a header, with the first column to the left and the rest to the right. */
  public static String aligned(List<String> header, List<List<String>> body) {
    List<List<String>> rows = Stream.concat(Stream.of(header), body.stream()).toList();
    Map<String, Long> uses =
        rows.stream()
            .collect(Collectors.groupingBy(row -> elided(row.get(0)), Collectors.counting()));
    int[] widths = new int[header.size()];
    rows.forEach(
        row ->
            Arrays.setAll(
                widths,
                i ->
                    Math.max(widths[i], i == 0 ? width(elided(row.get(0))) : row.get(i).length())));
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      // Names that would look alike when shortened stay whole, and push out their own rows alone.
      String name =
          uses.getOrDefault(elided(row.get(0)), 0L) == 1 ? elided(row.get(0)) : row.get(0);
      table.append(name).append(" ".repeat(Math.max(0, widths[0] - width(name))));
      for (int i = 1; i < widths.length; i++) {
        table.append(" ".repeat(2 + widths[i] - row.get(i).length())).append(row.get(i));
      }
      table.append(System.lineSeparator());
    }
    return table.toString();
  }

  private static String elided(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME / 2))
            + "…"
            + name.substring(name.offsetByCodePoints(name.length(), 1 - LONGEST_NAME / 2));
  }

  /**
   * Returns the columns that a terminal gives a text. The scripts of East Asia take two for a
   * character.
   */
  private static int width(String text) {
    return text.codePoints()
        .map(
            each ->
                (each >= 0x2E80 && each <= 0xD7A3)
                        || (each >= 0xFF01 && each <= 0xFF60)
                        || each >= 0x1F300
                    ? 2
                    : 1)
        .sum();
  }
}
