package org.exacta.workflow.internal.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Dates;
import org.exacta.internal.text.Names;
import org.exacta.internal.text.TimeStep;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Words;

/**
 * One way to read the times of a table's rows, without the rows that have none.
 *
 * @param name that of the column, or those of the year and of its parts
 * @param cells the times as the table writes them, for all of its rows
 * @param named whether the name alone says that these are the times
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record TimeColumn(
    String name, List<String> cells, int[] rows, double[] times, boolean dates, boolean named) {
  /** Fewer rows cannot show what is usual. */
  static final int FEWEST = 4;

  private static final String TIME_WORD =
      "(t|time|timestamp|datetime|date|datum|day|week|month|quarter|year|yr|hour|period)";
  private static final Pattern NAMED = Pattern.compile("(?i)" + TIME_WORD);
  private static final Pattern NAMED_IN_PART = Pattern.compile("(?i)(.*[_ .])?" + TIME_WORD);
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,6}):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?");

  private static TimeColumn of(
      String name, List<String> cells, int[] rows, double[] all, boolean dates) {
    int[] kept = Arrays.stream(rows).filter(row -> Double.isFinite(all[row])).toArray();
    return new TimeColumn(
        name,
        cells,
        kept,
        Arrays.stream(kept).mapToDouble(row -> all[row]).toArray(),
        dates,
        NAMED.matcher(name).matches());
  }

  /**
   * Returns the readings of some columns as dates; or without any, as a year with its months; or
   * else as numbers that are named as times.
   *
   * @param rows those that the model uses
   */
  static List<TimeColumn> find(Rows table, List<Integer> columns, int[] rows) {
    List<TimeColumn> found =
        columns.stream()
            .flatMap(column -> asDates(table.header().get(column), table.column(column), rows))
            .toList();
    found = found.isEmpty() ? composed(table, columns, rows) : found;
    return !found.isEmpty()
        ? found
        : columns.stream()
            .filter(column -> NAMED_IN_PART.matcher(table.header().get(column)).matches())
            .map(
                column ->
                    of(
                        table.header().get(column),
                        table.column(column),
                        rows,
                        numbers(table, column),
                        false))
            .filter(TimeColumn::countsTime)
            .toList();
  }

  /**
   * Returns a column that is named as times and has other text in each row, which therefore could
   * not be read.
   */
  static Optional<String> unread(Rows table, List<Integer> columns) {
    return columns.stream()
        .filter(column -> NAMED_IN_PART.matcher(table.header().get(column)).matches())
        .filter(
            column ->
                Arrays.stream(numbers(table, column)).allMatch(Double::isNaN)
                    && 2 * Set.copyOf(table.column(column)).size() > table.rowCount())
        .map(table.header()::get)
        .findFirst();
  }

  private static Stream<TimeColumn> asDates(String name, List<String> cells, int[] rows) {
    List<String> present = cells.stream().filter(cell -> !Words.isMissing(cell)).toList();
    return Dates.areMost(present) && Set.copyOf(present).size() >= FEWEST
        ? Dates.orders(present).stream()
            .map(order -> of(name, cells, rows, Dates.days(cells, order), true))
        : Stream.empty();
  }

  private static List<TimeColumn> composed(Rows table, List<Integer> columns, int[] rows) {
    Map<String, List<String>> parts = new HashMap<>();
    columns.forEach(
        column ->
            parts.put(table.header().get(column).toLowerCase(Locale.ROOT), table.column(column)));
    for (String form : List.of("year-month-day", "year-month", "year-quarter", "year-week")) {
      List<String> names = List.of(form.split("-", -1));
      if (parts.keySet().containsAll(names)) {
        String mark = form.endsWith("quarter") ? "Q" : form.endsWith("week") ? "W" : "";
        List<String> cells =
            IntStream.range(0, table.rowCount())
                .mapToObj(
                    row ->
                        names.stream()
                            .map(name -> Objects.requireNonNull(parts.get(name)).get(row))
                            .collect(Collectors.joining("-")))
                .map(cell -> cell.replaceFirst("-(?=\\d)", "-" + mark))
                .toList();
        return asDates(form, cells, rows).toList();
      }
    }
    return List.of();
  }

  /** Returns a column as numbers, with a time of day in seconds. */
  static double[] numbers(Rows table, int column) {
    List<String> cells = table.column(column);
    try {
      double[] numbers = table.numbers(column);
      Arrays.setAll(
          numbers, row -> Double.isNaN(numbers[row]) ? seconds(cells.get(row)) : numbers[row]);
      return numbers;
    } catch (InputException markInDoubt) {
      return cells.stream().mapToDouble(cell -> Double.NaN).toArray();
    }
  }

  private static double seconds(String cell) {
    Matcher clock = CLOCK.matcher(cell);
    return clock.matches()
        ? 3600 * Double.parseDouble(clock.group(1))
            + 60 * Double.parseDouble(clock.group(2))
            + Double.parseDouble(Objects.requireNonNullElse(clock.group(3), "0"))
        : Double.NaN;
  }

  /**
   * A column called time may hold durations, and one called month may go round, as a clock does at
   * midnight. Times fill most of an even grid, or else never turn back; only years may repeat.
   */
  private boolean countsTime() {
    double[] sorted = Arrays.stream(times).sorted().distinct().toArray();
    int falls = falls().length;
    if (sorted.length < FEWEST
        || (sorted.length < times.length && !name.matches("(?i)year|yr"))
        || (falls == 1 && cells.get(rows[0]).contains(":"))) {
      return false;
    }
    TimeStep step = step();
    return falls == 0
        || falls == sorted.length - 1
        || 2
                * IntStream.range(1, sorted.length)
                    .filter(i -> Math.abs(step.between(sorted[i - 1], sorted[i]) - 1) < 0.02)
                    .count()
            > sorted.length;
  }

  int[] falls() {
    return IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).toArray();
  }

  int[] repeats() {
    return IntStream.range(1, times.length).filter(i -> times[i] == times[i - 1]).toArray();
  }

  /** A row that has no time fills a gap all the same. */
  int[] gaps() {
    return Arrays.stream(step().gaps(times)).filter(i -> rows[i] - rows[i - 1] == 1).toArray();
  }

  TimeStep step() {
    return TimeStep.of(times, dates);
  }

  /** Words the step into a place. */
  String follows(int place) {
    return Names.quote(cells.get(rows[place]))
        + " follows "
        + Names.quote(cells.get(rows[place - 1]));
  }
}
