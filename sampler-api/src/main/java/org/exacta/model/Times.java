package org.exacta.model;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * A time for each row. Dates count in days from the earliest of them, and are shown as dates again.
 */
public final class Times {
  private static final Pattern DATE = Pattern.compile("(\\d{4})[-/](\\d{1,2})[-/](\\d{1,2})");

  private final double[] values;
  private final @Nullable LocalDate origin;

  private Times(double[] values, @Nullable LocalDate origin) {
    this.values = values;
    this.origin = origin;
  }

  /** Returns times that are plain numbers. */
  public static Times of(double[] values) {
    return new Times(values.clone(), null);
  }

  /** Returns times that are dates. */
  public static Times of(List<LocalDate> dates) {
    LocalDate origin = dates.stream().min(Comparator.naturalOrder()).orElse(LocalDate.EPOCH);
    return new Times(
        dates.stream()
            .mapToDouble(date -> (double) ChronoUnit.DAYS.between(origin, date))
            .toArray(),
        origin);
  }

  static Times read(Inputs table, String column) {
    List<String> cells = table.texts(column);
    if (cells.stream().noneMatch(cell -> cell.matches("\\d+[-/.]\\w+[-/.]\\d+.*"))) {
      return new Times(table.numbers(column), null);
    }
    List<LocalDate> dates = new ArrayList<>();
    for (String cell : cells) {
      dates.add(
          date(cell)
              .orElseThrow(
                  () ->
                      new InputException(
                          Message.of(
                              "The column %s has %s in %s, which is not a date that starts with its year; write it as in 2024-03-31.",
                              Names.quote(column),
                              Names.quote(cell),
                              table.describeRow(dates.size())))));
    }
    return of(dates);
  }

  private static Optional<LocalDate> date(String text) {
    Matcher parts = DATE.matcher(text.strip());
    try {
      return parts.matches()
          ? Optional.of(
              LocalDate.of(
                  Integer.parseInt(parts.group(1)),
                  Integer.parseInt(parts.group(2)),
                  Integer.parseInt(parts.group(3))))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Returns a new array with each row's time. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns the time of a date such as {@code 2024-03-31}, or of a number if the times are numbers.
   */
  public double timeOf(String text) {
    LocalDate first = origin;
    Optional<Double> time =
        first != null
            ? date(text).map(date -> (double) ChronoUnit.DAYS.between(first, date))
            : Optional.of(text.strip())
                .filter(each -> each.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))
                .map(Double::valueOf);
    return time.orElseThrow(
        () ->
            new InputException(
                Message.of(
                    "%s is not a time like the data's; write %s.",
                    Names.quote(text), first != null ? "a date such as " + first : "a number")));
  }

  /** Writes a time as the data do. */
  public String label(double time) {
    if (origin != null) {
      return origin.plusDays((long) Math.floor(time)).toString();
    }
    return time == (long) time ? Long.toString((long) time) : Double.toString(time);
  }
}
