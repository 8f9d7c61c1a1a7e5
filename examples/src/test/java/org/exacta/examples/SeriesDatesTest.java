package org.exacta.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.model.ModelScript;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Predictions;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Kalman filter has no noise, so two tables mean the same exactly when their likelihoods are
 * equal.
 */
class SeriesDatesTest {
  private static final LocalDate START = LocalDate.of(2023, 11, 20);
  private static final int ROWS = 60;

  private static Table table(String heading, IntStream rows, IntFunction<String> time) {
    int[] chosen = rows.toArray();
    return Table.builder()
        .add(heading, Arrays.stream(chosen).mapToObj(time).toList())
        .add("y", Arrays.stream(chosen).mapToDouble(SeriesDatesTest::value).toArray())
        .build();
  }

  private static double value(int row) {
    return row / 4.0 + 3 * Math.sin(row * row);
  }

  private static IntFunction<String> daily(String pattern) {
    return row ->
        START
            .plusDays(row)
            .atStartOfDay()
            .format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
  }

  private static Problem load(Table table, String... time) {
    return Problem.load(
        "local-level",
        table,
        time.length == 0 ? Map.of("response", "y") : Map.of("response", "y", "time", time[0]),
        Plugins.installed());
  }

  private static double logLikelihood(Problem problem) {
    return Exacta.estimate(problem.model(), Map.of("sigma_level", 1.0, "sigma_obs", 2.0))
        .run(1)
        .logEstimates()[0];
  }

  private static double inRowOrder(DoubleStream values) {
    return logLikelihood(load(Table.builder().add("y", values.toArray()).build()));
  }

  private static void assertRefused(String cause, Executable loading) {
    String message = assertThrows(InputException.class, loading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy/M/d",
        "yyyyMMdd",
        "dd/MM/yyyy",
        "M/d/yy",
        "d.M.yyyy",
        "d-MMM-yy",
        "ddMMMyyyy",
        "MMM d, yyyy",
        "EEEE, MMMM d, yyyy",
        "d MMMM yyyy",
        "yyyy-MM-dd HH:mm:ss",
        "yyyy-MM-dd'T'HH:mm:ss'Z'",
        "M/d/yyyy h:mm a"
      })
  void shuffledDatesAreRefusedUntilTheyAreNamed(String pattern) {
    double right = inRowOrder(IntStream.range(0, ROWS).mapToDouble(SeriesDatesTest::value));
    Problem ordered = load(table("when", IntStream.range(0, ROWS), daily(pattern)));
    assertEquals(List.of(), ordered.notices());
    assertEquals(right, logLikelihood(ordered));

    Table shuffled =
        table("when", IntStream.range(0, ROWS).map(row -> row * 7 % ROWS), daily(pattern));
    assertRefused("time=when", () -> load(shuffled));
    assertEquals(right, logLikelihood(load(shuffled, "when")), 1e-9);
    assertTrue(load(shuffled, "when").notices().contains("The rows were sorted by 'when'."));
    assertNotEquals(
        right, inRowOrder(IntStream.range(0, ROWS).mapToDouble(row -> value(row * 7 % ROWS))), 1);
  }

  @Test
  void aGapGetsANoteAndCountsAsMissingRowsOnceTheColumnIsNamed() {
    IntPredicate kept = row -> row < 20 || row >= 35;
    Table gapped = table("date", IntStream.range(0, ROWS).filter(kept), daily("yyyy-MM-dd"));
    double closedUp =
        inRowOrder(IntStream.range(0, ROWS).filter(kept).mapToDouble(SeriesDatesTest::value));
    double right =
        inRowOrder(
            IntStream.range(0, ROWS).mapToDouble(row -> kept.test(row) ? value(row) : Double.NaN));
    assertEquals(closedUp, logLikelihood(load(gapped)));
    assertTrue(load(gapped).notices().get(0).contains("'2023-12-25' follows '2023-12-09'"));
    assertEquals(right, logLikelihood(load(gapped, "date")), 1e-9);
    assertNotEquals(right, closedUp, 0.1);
  }

  @Test
  void weekendsHolidaysAndTheLengthsOfMonthsAreNoGaps() {
    IntPredicate open = row -> START.plusDays(row).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
    IntFunction<String> days = daily("yyyy-MM-dd");
    assertEquals(
        List.of(),
        load(table(
                "date",
                IntStream.range(0, 90)
                    .filter(open)
                    .filter(row -> row != 35 && row != 36 && row != 42),
                days))
            .notices());
    assertEquals(
        1,
        load(table(
                "date",
                IntStream.range(0, 90).filter(open).filter(row -> row < 30 || row > 50),
                days))
            .notices()
            .size());
    Table weekdays = table("date", IntStream.range(0, 90).filter(open), days);
    assertEquals(logLikelihood(load(weekdays)), logLikelihood(load(weekdays, "date")), 1e-9);
    for (IntFunction<String> months :
        List.<IntFunction<String>>of(
            row -> START.withDayOfMonth(1).plusMonths(row).minusDays(1).toString(),
            row -> (2001 + row / 4) + " Q" + (row % 4 + 1),
            row ->
                START
                    .plusMonths(row)
                    .format(DateTimeFormatter.ofPattern("MMM-yy", Locale.ENGLISH)))) {
      Table monthly = table("date", IntStream.range(0, ROWS), months);
      assertEquals(List.of(), load(monthly).notices());
      assertEquals(logLikelihood(load(monthly)), logLikelihood(load(monthly, "date")), 1e-9);
    }
  }

  @Test
  void anAmbiguousDayAndMonthIsRefusedWhereItMatters() {
    IntFunction<String> firsts = row -> "01/" + (row % 12 + 1) + "/" + (2015 + row / 12);
    assertEquals(List.of(), load(table("date", IntStream.range(0, ROWS), firsts)).notices());
    assertRefused(
        "may be 2015-02-01 or 2015-01-02",
        () -> load(table("date", IntStream.range(0, ROWS), firsts), "date"));
    assertRefused(
        "not a date like the others",
        () ->
            load(
                table(
                    "date",
                    IntStream.range(0, ROWS),
                    row -> row == 9 ? "2023-02-30" : daily("yyyy-MM-dd").apply(row)),
                "date"));
  }

  @Test
  void numbersCountAsTimesByTheirNameAndTheirGrid() {
    assertRefused(
        "'2019' follows '2020'",
        () -> load(table("Year", IntStream.range(0, ROWS), row -> Integer.toString(2020 - row))));
    assertEquals(
        List.of(),
        load(table("month", IntStream.range(0, ROWS), row -> Integer.toString(row % 12 + 1)))
            .notices());
    assertEquals(
        List.of(),
        load(table(
                "time", IntStream.range(0, ROWS), row -> Double.toString(Math.exp(Math.sin(row)))))
            .notices());
  }

  @Test
  void stackedSeriesAreRefusedUnlessTheScriptTellsThemApart() {
    Table stacked =
        Table.builder()
            .add(
                "date",
                IntStream.range(0, 40).map(row -> row % 20).mapToObj(daily("yyyy-MM-dd")).toList())
            .add("unit", IntStream.range(0, 40).map(row -> row / 20).toArray())
            .add("y", IntStream.range(0, 40).mapToDouble(SeriesDatesTest::value).toArray())
            .build();
    assertRefused("several series", () -> load(stacked));
    assertRefused("keep one row for each time", () -> load(stacked, "date"));
    ModelScript chained =
        data -> {
          data.groups("unit");
          return new LocalLevel().define(data);
        };
    assertEquals(List.of(), Problem.of(chained, stacked, Map.of("response", "y")).notices());
  }

  @Test
  void aForecastKeepsTheOrderOfItsOwnTable() {
    Fit fit =
        Exacta.fit(
                load(
                    table(
                        "date",
                        IntStream.range(0, ROWS).map(row -> ROWS - 1 - row),
                        daily("yyyy-MM-dd")),
                    "date"))
            .seed(1)
            .draws(200)
            .run();
    Table next =
        Table.builder()
            .add("date", IntStream.of(ROWS + 400, ROWS).mapToObj(daily("yyyy-MM-dd")).toList())
            .build();
    List<Predictions.Row> rows = Exacta.predict(fit).data(next).draws(500).seed(1).run().rows();
    assertTrue(rows.get(0).row() == 1 && rows.get(0).sd() > 2 * rows.get(1).sd(), rows::toString);
  }

  @Test
  void codesOfMonthsAndWeeksAreDatesAndSoAreColumnsOfTheirParts() {
    double right = inRowOrder(IntStream.range(0, ROWS).mapToDouble(SeriesDatesTest::value));
    for (IntFunction<String> code :
        List.<IntFunction<String>>of(
            row -> Integer.toString(201901 + row / 12 * 100 + row % 12),
            row -> Integer.toString(202201 + row / 52 * 100 + row % 52),
            row ->
                LocalDate.of(1927, 1, 1)
                    .plusMonths(row)
                    .format(DateTimeFormatter.ofPattern("MMM-yy", Locale.ENGLISH)))) {
      assertEquals(List.of(), load(table("code", IntStream.range(0, ROWS), code)).notices());
      assertEquals(
          right,
          logLikelihood(
              load(
                  table("code", IntStream.range(0, ROWS).map(row -> row * 7 % ROWS), code),
                  "code")),
          1e-9);
    }
    Table byName =
        Table.builder()
            .add("Year", new int[] {2020, 2020, 2020, 2020})
            .add("Month", List.of("Apr", "Feb", "Jan", "Mar"))
            .add("y", new int[] {1, 3, 2, 5})
            .build();
    assertRefused("'2020-Feb' follows '2020-Apr'", () -> load(byName));
    assertRefused(
        "'9:58' follows '9:59'",
        () -> load(table("time", IntStream.range(0, 40), row -> "9:" + (59 - row))));
    assertTrue(
        load(table("date", IntStream.range(0, 20), row -> (row + 1) + ". Dez"))
            .notices()
            .get(0)
            .contains("could not be read"));
  }
}
