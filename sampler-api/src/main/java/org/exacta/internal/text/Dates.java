package org.exacta.internal.text;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates in the spellings that spreadsheets and statistical programs write, as days since 1970
 * with the time of day as a fraction. The order of day and month is settled for a whole column.
 */
public final class Dates {
  /** How to read numbers that do not show their own meaning, as those of 01/02/03 do not. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST,
    /** Six digits are a year and a week, where the other orders take them as a year and a month. */
    YEAR_AND_WEEK
  }

  private static final int LONGEST = 60;
  private static final int DAYS_PER_YEAR = 365;
  private static final Pattern LONG_YEAR = Pattern.compile("\\d{4}");
  private static final double SECONDS_PER_DAY = 86_400;

  /** Excel takes the years 00 to 29 to be in this century. */
  private static final int FIRST_SHORT_YEAR = 1930;

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:,? +|t)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)? ?(?:z|[a-z]{1,3}[tc]|(?:utc|gmt)?([-+]\\d\\d):?(\\d\\d)?)?$");
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(\\d{4}|\\d\\d?)(?:[-/\u5e74]|\\. ?)(\\d\\d?)(?:[-/\u6708]|\\. ?)(\\d{4}|\\d\\d?)[.\u65e5]?");
  private static final Pattern DIGITS = Pattern.compile("((?:18|19|20|21)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern SIX_DIGITS = Pattern.compile("((?:18|19|20|21)\\d\\d)(\\d\\d)");
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "(\\d{4}|\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]?([a-z]{3,9})[.,]?[- /]?(\\d{4}|\\d\\d?)");
  private static final Pattern NAME_FIRST =
      Pattern.compile(
          "([a-z]{3,9})\\.?[- /]?(?:(\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[- /]))?(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_AND_PERIOD =
      Pattern.compile("(\\d{4})(?:[-/ ]?([qmw])(\\d\\d?)|[-/](\\d\\d?)|[- ]([a-z]{3,9}))");
  private static final Pattern PERIOD_AND_YEAR =
      Pattern.compile("(?:(q)(\\d)[-/ ]?|(\\d\\d?)[-/])(\\d{4})");

  private Dates() {}

  /** Tells whether nine in ten of the cells are dates, in any order of day and month. */
  public static boolean areMost(List<String> cells) {
    int stride = Math.max(1, cells.size() / 200);
    int votes = 0;
    for (int row = 0; row < cells.size(); row += stride) {
      String cell = cells.get(row);
      votes +=
          Stream.of(Order.values()).anyMatch(order -> !Double.isNaN(day(cell, order))) ? 1 : -9;
    }
    return votes >= 0 && !cells.isEmpty();
  }

  /**
   * Returns the orders that read the most cells, without those that give the same dates as another.
   * More than one means that the column is ambiguous.
   */
  public static List<Order> orders(List<String> cells) {
    Map<Order, DoubleSummaryStatistics> read = new EnumMap<>(Order.class);
    List<double[]> seen = new ArrayList<>();
    for (Order order : Order.values()) {
      double[] days = days(cells, order);
      if (seen.stream().noneMatch(other -> Arrays.equals(other, days))) {
        seen.add(days);
        read.put(order, Arrays.stream(days).filter(Double::isFinite).summaryStatistics());
      }
    }
    long most = read.values().stream().mapToLong(DoubleSummaryStatistics::getCount).max().orElse(0);
    read.values().removeIf(each -> each.getCount() < most);
    // A short year seldom comes first. That reading stays only if it would give a shorter series.
    DoubleSummaryStatistics yearFirst = read.get(Order.YEAR_FIRST);
    if (yearFirst != null
        && read.values().stream()
            .anyMatch(
                each -> each.getMax() - each.getMin() < yearFirst.getMax() - yearFirst.getMin())) {
      read.remove(Order.YEAR_FIRST);
    }
    // Several years that each stop at their twelfth week are more likely months.
    DoubleSummaryStatistics months = read.get(Order.DAY_FIRST);
    if (months != null && months.getMax() - months.getMin() > DAYS_PER_YEAR) {
      read.remove(Order.YEAR_AND_WEEK);
    }
    return List.copyOf(read.keySet());
  }

  /** Returns each cell's {@link #day}. Short years that pass from 29 to 30 stay in one century. */
  public static double[] days(List<String> cells, Order order) {
    double[] days = cells.stream().mapToDouble(cell -> day(cell, order)).toArray();
    double[] sorted = Arrays.stream(days).filter(Double::isFinite).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > 50 * DAYS_PER_YEAR
          && sorted[sorted.length - 1] - sorted[0] > 98 * DAYS_PER_YEAR
          && cells.stream().noneMatch(cell -> LONG_YEAR.matcher(cell).find())) {
        double from = sorted[i];
        return Arrays.stream(days)
            .map(
                day ->
                    day >= from
                        ? LocalDate.ofEpochDay((long) day).minusYears(100).toEpochDay() + day % 1
                        : day)
            .toArray();
      }
    }
    return days;
  }

  /**
   * Returns the days since 1970, or NaN if the text is no date. A month, a quarter or a week stands
   * for its first day.
   */
  public static double day(String cell, Order order) {
    if (cell.length() > LONGEST) {
      return Double.NaN;
    }
    String text = WEEKDAY.matcher(cell.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
    Matcher clock = CLOCK.matcher(text);
    try {
      boolean timed = clock.find();
      LocalDate date = date(timed ? text.substring(0, clock.start()) : text, order);
      return date == null
          ? Double.NaN
          : date.toEpochDay() + (timed ? seconds(clock) / SECONDS_PER_DAY : 0);
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  /** An offset from UTC is taken off, except at midnight, where the cell stands for a whole day. */
  private static double seconds(Matcher clock) {
    int hour = number(clock, 1);
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
    }
    double local =
        3600.0 * hour
            + 60.0 * number(clock, 2)
            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)));
    int sign = clock.group(5) != null && clock.group(5).startsWith("-") ? -1 : 1;
    return local == 0 ? 0 : local - 3600.0 * number(clock, 5) - 60.0 * sign * number(clock, 6);
  }

  private static @Nullable LocalDate date(String text, Order order) {
    Matcher parts = NUMBERS.matcher(text);
    if (parts.matches() || parts.usePattern(DIGITS).matches()) {
      return switch (parts.group(1).length() == 4 ? Order.YEAR_FIRST : order) {
        case DAY_FIRST -> LocalDate.of(year(parts.group(3)), number(parts, 2), number(parts, 1));
        case MONTH_FIRST -> LocalDate.of(year(parts.group(3)), number(parts, 1), number(parts, 2));
        case YEAR_FIRST, YEAR_AND_WEEK ->
            LocalDate.of(year(parts.group(1)), number(parts, 2), number(parts, 3));
      };
    }
    if (parts.usePattern(SIX_DIGITS).matches()) {
      return period(number(parts, 1), order == Order.YEAR_AND_WEEK ? "w" : null, number(parts, 2));
    }
    if (parts.usePattern(DAY_AND_NAME).matches()) {
      int year = parts.group(1).length() == 4 ? 1 : 3;
      return LocalDate.of(year(parts.group(year)), month(parts.group(2)), number(parts, 4 - year));
    }
    if (parts.usePattern(NAME_FIRST).matches()) {
      return LocalDate.of(
          year(parts.group(3)), month(parts.group(1)), Math.max(1, number(parts, 2)));
    }
    if (parts.usePattern(YEAR_AND_PERIOD).matches()) {
      int count =
          parts.group(5) != null ? month(parts.group(5)) : number(parts, 3) + number(parts, 4);
      return period(number(parts, 1), parts.group(2), count);
    }
    return parts.usePattern(PERIOD_AND_YEAR).matches()
        ? period(number(parts, 4), parts.group(1), number(parts, 2) + number(parts, 3))
        : null;
  }

  private static LocalDate period(int year, @Nullable String kind, int count) {
    return "w".equals(kind)
        ? LocalDate.of(year, 1, 4)
            .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, count)
            .with(DayOfWeek.MONDAY)
        : LocalDate.of(year, "q".equals(kind) ? 3 * count - 2 : count, 1);
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    if (digits.length() == 1) {
      throw new DateTimeException("A year has two or four digits.");
    }
    return digits.length() == 4
        ? year
        : FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
  }

  /** Returns 0, which no date has, for a word that starts no month's name. */
  private static int month(String word) {
    return 1
        + IntStream.range(0, MONTHS.size())
            .filter(i -> MONTHS.get(i).startsWith(word))
            .findFirst()
            .orElse(-1);
  }

  /** Writes a day as 2024-03-31, with its time of day if that is wanted. */
  public static String label(double day, boolean timed) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(Math.round(day * SECONDS_PER_DAY), 0, ZoneOffset.UTC);
    return timed ? time.toString() : time.toLocalDate().toString();
  }
}
