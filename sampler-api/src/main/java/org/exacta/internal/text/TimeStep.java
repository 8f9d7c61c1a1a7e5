package org.exacta.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The usual distance between the rows of a series, on the calendar that they follow. Monthly dates
 * are one step apart whatever the months' lengths, and so are a Friday and a Monday in a series
 * that never has a weekend.
 *
 * @param size how many units make a step
 * @param closed a bit for each day of the week, from Monday, that is not counted
 */
public record TimeStep(Unit unit, double size, int closed) {
  /** What is counted. */
  public enum Unit {
    NUMBER,
    DAY,
    MONTH
  }

  /** Markets close for up to a working week at a time, as at the Chinese New Year. */
  private static final int LONGEST_HOLIDAY = 6;

  /** Japan's holidays, which are among the most, take 7% of the working days. */
  private static final double HOLIDAY_SHARE = 0.1;

  /**
   * The first or last working days of months are up to so many days more or less than a month
   * apart.
   */
  private static final int MONTH_SLACK = 4;

  private static final double DAYS_PER_MONTH = 30.44;

  /** Learns the step from times in any order, which are days since 1970 if they are dates. */
  public static TimeStep of(double[] times, boolean dates) {
    double[] sorted = Arrays.stream(times).filter(Double::isFinite).sorted().distinct().toArray();
    TimeStep plain = new TimeStep(dates ? Unit.DAY : Unit.NUMBER, 1, 0).sized(sorted);
    if (!dates) {
      return plain;
    }
    TimeStep months = new TimeStep(Unit.MONTH, 1, 0);
    if (plain.size > DAYS_PER_MONTH - MONTH_SLACK
        && IntStream.range(1, sorted.length)
            .allMatch(
                i ->
                    Math.abs(
                            sorted[i]
                                - sorted[i - 1]
                                - DAYS_PER_MONTH * months.between(sorted[i - 1], sorted[i]))
                        < MONTH_SLACK + 1)) {
      return months.sized(sorted);
    }
    int closed =
        Arrays.stream(sorted).mapToInt(day -> ~(1 << weekday(day))).reduce(0x7F, (a, b) -> a & b);
    return Math.abs(plain.size - 1) < 0.1
            && Integer.bitCount(closed) <= 2
            && sorted[sorted.length - 1] - sorted[0] >= 7
        ? new TimeStep(Unit.DAY, 1, closed)
        : plain;
  }

  private TimeStep sized(double[] sorted) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> between(sorted[i - 1], sorted[i]))
            .sorted()
            .toArray();
    return gaps.length == 0 ? this : new TimeStep(unit, gaps[(gaps.length - 1) / 2], closed);
  }

  private static int weekday(double day) {
    return LocalDate.ofEpochDay((long) Math.floor(day)).getDayOfWeek().compareTo(DayOfWeek.MONDAY);
  }

  /** Returns the steps from one time to a later one. */
  public double between(double from, double to) {
    if (unit == Unit.MONTH) {
      return Math.rint((to - from) / DAYS_PER_MONTH) / size;
    }
    if (closed == 0) {
      return (to - from) / size;
    }
    long days = (long) (Math.floor(to) - Math.floor(from));
    long open = days / 7 * (7 - Integer.bitCount(closed));
    for (int back = 0; back < days % 7; back++) {
      open += back == 0 || (closed >> weekday(to - back) & 1) == 0 ? 1 : 0;
    }
    return (double) open;
  }

  /**
   * Returns the places of rising times that follow a gap. The holidays of a working week are no
   * gaps.
   */
  public int[] gaps(double[] times) {
    double[] missed = new double[times.length];
    Arrays.setAll(
        missed, i -> i == 0 ? 0 : Math.max(0, Math.rint(between(times[i - 1], times[i])) - 1));
    double holidays = Arrays.stream(missed).filter(each -> each <= LONGEST_HOLIDAY).sum();
    int allowed =
        closed != 0 && holidays <= LONGEST_HOLIDAY + HOLIDAY_SHARE * times.length
            ? LONGEST_HOLIDAY
            : 0;
    return IntStream.range(0, times.length).filter(i -> missed[i] > allowed).toArray();
  }

  /** Returns the step as words that {@link #parse} reads back. */
  public List<String> words() {
    return List.of(unit.name(), Double.toString(size), Integer.toString(closed));
  }

  public static TimeStep parse(List<String> words) {
    return new TimeStep(
        Unit.valueOf(words.get(0)),
        Double.parseDouble(words.get(1)),
        Integer.parseInt(words.get(2)));
  }

  /** Names the step, as in "3 months". */
  @Override
  public String toString() {
    boolean brief = unit == Unit.DAY && size < 0.999;
    String count =
        new BigDecimal(brief ? size * 24 * 60 : size)
            .round(new MathContext(5))
            .stripTrailingZeros()
            .toPlainString();
    String name = brief ? "minute" : closed != 0 ? "working day" : Names.label(unit);
    return unit == Unit.NUMBER ? count : count + " " + name + (count.equals("1") ? "" : "s");
  }
}
