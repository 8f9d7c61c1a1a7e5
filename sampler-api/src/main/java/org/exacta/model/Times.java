package org.exacta.model;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Dates;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.internal.text.TimeStep;

/**
 * A time for each row. Dates count in days from the earliest of them, and are shown as dates again.
 */
public final class Times {
  private final double[] values;

  /** The day, since 1970, that is time 0; NaN if the times are numbers. */
  private final double origin;

  private final Dates.Order order;
  private final boolean timed;

  private Times(double[] values, double origin, Dates.Order order) {
    this.values = values;
    this.origin = origin;
    this.order = order;
    timed = Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
  }

  /** Returns times that are plain numbers. */
  public static Times of(double[] values) {
    return new Times(values.clone(), Double.NaN, Dates.Order.YEAR_FIRST);
  }

  /** Returns times that are dates. */
  public static Times of(List<LocalDate> dates) {
    return ofDays(
        dates.stream().mapToDouble(date -> (double) date.toEpochDay()).toArray(),
        Dates.Order.YEAR_FIRST);
  }

  private static Times ofDays(double[] days, Dates.Order order) {
    double origin = Math.floor(Arrays.stream(days).min().orElse(0));
    return new Times(Arrays.stream(days).map(day -> day - origin).toArray(), origin, order);
  }

  static Times read(Inputs table, String column) {
    List<String> cells = table.texts(column);
    List<Dates.Order> orders =
        table
            .shared(
                "orders of the dates in " + column,
                all -> {
                  List<String> whole = all.withoutMissing(List.of(column)).texts(column);
                  return Dates.areMost(whole)
                      ? Dates.orders(whole).stream().map(Enum::name).toList()
                      : List.of();
                })
            .stream()
            .map(Dates.Order::valueOf)
            .toList();
    if (orders.isEmpty()) {
      return of(table.numbers(column));
    }
    double[] days = Dates.days(cells, orders.get(0));
    double[] others = orders.size() > 1 ? Dates.days(cells, orders.get(1)) : days;
    for (int row = 0; row < days.length; row++) {
      double other = others[row];
      if (other != days[row]) {
        throw new InputException(
            Message.of(
                "The column %s has %s in %s, which %s; write the dates with their year first, as in 2024-03-31.",
                Names.quote(column),
                Names.quote(cells.get(row)),
                table.describeRow(row),
                Double.isNaN(other + days[row])
                    ? "is not a date like the others"
                    : "may be "
                        + Dates.label(days[row], false)
                        + " or "
                        + Dates.label(other, false)));
      }
    }
    return ofDays(days, orders.get(0));
  }

  /** Returns the steps into each row, as {@link Inputs#steps} defines them. */
  static double[] steps(Inputs table, String column) {
    TimeStep step =
        TimeStep.parse(
            table.shared(
                "step of " + column,
                all -> {
                  Times whole = all.withoutMissing(List.of(column)).times(column);
                  return TimeStep.of(whole.absolute(), whole.areDates()).words();
                }));
    table.note("One step of " + Names.quote(column) + " is " + step + ".");
    double[] times = table.times(column).absolute();
    return IntStream.range(0, times.length)
        .mapToDouble(row -> row == 0 ? 0 : step.between(times[row - 1], times[row]))
        .toArray();
  }

  private boolean areDates() {
    return !Double.isNaN(origin);
  }

  private double[] absolute() {
    return Arrays.stream(values).map(value -> areDates() ? origin + value : value).toArray();
  }

  /** Returns a new array with each row's time. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns the time of a date such as {@code 2024-03-31}, or of a number if the times are numbers.
   */
  public double timeOf(String text) {
    double time =
        areDates()
            ? Dates.day(text, order) - origin
            : text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(text)
                : Double.NaN;
    if (Double.isNaN(time)) {
      throw new InputException(
          Message.of(
              "%s is not a time like the data's; write %s.",
              Names.quote(text), areDates() ? "a date such as " + label(0) : "a number"));
    }
    return time;
  }

  /** Writes a time as a number, or as a date with its year first. */
  public String label(double time) {
    if (areDates()) {
      return Dates.label(origin + time, timed);
    }
    return time == (long) time ? Long.toString((long) time) : Double.toString(time);
  }
}
