package org.exacta.workflow.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.form.SeriesForm;
import org.exacta.internal.text.Dates;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.internal.text.TimeStep;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Words;
import org.exacta.workflow.internal.text.Text;

/**
 * Holds a series that takes its rows as they come to the table's own column of times. Times that
 * are out of order are refused. Gaps and repeats get a note.
 */
final class RowOrder {
  private static final Pattern TIME_NAME =
      Pattern.compile("(?i)t|time|timestamp|date|day|week|month|quarter|year|yr|hour|period");

  /** Fewer rows cannot show what is usual. */
  private static final int FEWEST = 4;

  /** One reading of a column, without the rows that have no time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Candidate(int column, int[] rows, double[] times, boolean dates) {
    static Candidate of(int column, int[] rows, double[] all, boolean dates) {
      int[] kept = Arrays.stream(rows).filter(row -> Double.isFinite(all[row])).toArray();
      return new Candidate(
          column, kept, Arrays.stream(kept).mapToDouble(row -> all[row]).toArray(), dates);
    }

    int[] falls() {
      return IntStream.range(1, times.length).filter(i -> times[i] < times[i - 1]).toArray();
    }

    int[] repeats() {
      return IntStream.range(1, times.length).filter(i -> times[i] == times[i - 1]).toArray();
    }

    TimeStep step() {
      return TimeStep.of(times, dates);
    }
  }

  private final TableInputs.Reading reading;
  private final Rows table;
  private final boolean takesTime;

  private RowOrder(TableInputs.Reading reading, boolean takesTime) {
    this.reading = reading;
    this.takesTime = takesTime;
    table = reading.table;
  }

  static void check(
      Model model, TableInputs.Reading reading, List<Setting> settings, Consumer<String> notices) {
    Optional<SeriesForm> series = reading.timed ? Optional.empty() : ModelForm.of(model).series();
    if (series.isEmpty() || series.get().units().isPresent()) {
      return;
    }
    List<SeriesForm.Row> rows = series.get().rows();
    if (rows.size() >= FEWEST && rows.stream().skip(1).allMatch(row -> row.step().elapsed() == 1)) {
      RowOrder order =
          new RowOrder(reading, settings.stream().anyMatch(each -> each.name().equals("time")));
      order.judge(
          order.candidates(rows.stream().mapToDouble(row -> row.observed().get(0)).toArray()),
          notices);
    }
  }

  /**
   * Returns the readings of the columns of dates, or without any, the numbers that are named as
   * times.
   */
  private List<Candidate> candidates(double[] observed) {
    List<Integer> responses =
        reading.columns.stream().filter(column -> risesAndFallsWith(column, observed)).toList();
    List<Candidate> dates = new ArrayList<>();
    List<Candidate> numbers = new ArrayList<>();
    for (int column = 0; column < table.header().size(); column++) {
      // A script whose series does not follow the rows may have sorted them by a column that it
      // read.
      if (responses.contains(column) || (responses.isEmpty() && reading.columns.contains(column))) {
        continue;
      }
      List<String> cells = table.column(column);
      List<String> present = cells.stream().filter(cell -> !Words.isMissing(cell)).toList();
      if (Dates.areMost(present)) {
        for (Dates.Order order : Dates.orders(present)) {
          dates.add(Candidate.of(column, reading.rows, Dates.days(cells, order), true));
        }
      } else if (TIME_NAME.matcher(table.header().get(column)).matches()) {
        Optional.of(Candidate.of(column, reading.rows, numbers(column), false))
            .filter(this::countsTime)
            .ifPresent(numbers::add);
      }
    }
    dates.removeIf(each -> each.times.length < FEWEST);
    return dates.isEmpty() ? numbers : dates;
  }

  private double[] numbers(int column) {
    try {
      return table.numbers(column);
    } catch (InputException markInDoubt) {
      return DoubleStream.generate(() -> Double.NaN).limit(table.rowCount()).toArray();
    }
  }

  private boolean risesAndFallsWith(int column, double[] observed) {
    double[] values = numbers(column);
    int[] rows = reading.rows;
    return rows.length == observed.length
        && IntStream.range(1, rows.length)
            .allMatch(
                i ->
                    Double.isNaN(observed[i] + observed[i - 1])
                        || Math.signum(observed[i] - observed[i - 1])
                            == Math.signum(values[rows[i]] - values[rows[i - 1]]));
  }

  /**
   * A column called time may hold durations, and one called month may go round. Times fill most of
   * an even grid, or else never turn back; only years may repeat.
   */
  private boolean countsTime(Candidate column) {
    double[] sorted = Arrays.stream(column.times).sorted().distinct().toArray();
    if (sorted.length < column.times.length
        && !table.header().get(column.column).matches("(?i)year|yr")) {
      return false;
    }
    TimeStep step = column.step();
    int falls = column.falls().length;
    return sorted.length >= FEWEST
        && (falls == 0
            || falls == sorted.length - 1
            || 2
                    * IntStream.range(1, sorted.length)
                        .filter(i -> Math.abs(step.between(sorted[i - 1], sorted[i]) - 1) < 0.02)
                        .count()
                > sorted.length);
  }

  private void judge(List<Candidate> candidates, Consumer<String> notices) {
    Optional<Candidate> best =
        candidates.stream()
            .min(
                Comparator.<Candidate>comparingInt(each -> each.falls().length)
                    .thenComparingInt(each -> each.repeats().length)
                    .thenComparingInt(each -> each.step().gaps(each.times).length));
    if (best.isEmpty()) {
      return;
    }
    Candidate column = best.get();
    String name = table.header().get(column.column);
    int[] falls = column.falls();
    if (falls.length > 0) {
      if (!startsNewSeries(column, falls)) {
        throw table.badCell(
            column.rows[falls[0]],
            column.column,
            Message.of(
                "%s, but the model takes the rows as a series in time order. Sort them%s",
                follows(column, falls[0]),
                Arrays.stream(column.times).distinct().count() < column.times.length
                    ? "; times repeat, so if the table holds several series, fit them one by one in a batch"
                    : name.isEmpty() ? "" : ", or " + remedy(name)));
      }
      return;
    }
    int[] repeats = column.repeats();
    int[] gaps = column.step().gaps(column.times);
    // A row that has no time fills a gap all the same.
    gaps = Arrays.stream(gaps).filter(i -> column.rows[i] - column.rows[i - 1] == 1).toArray();
    if (repeats.length > 0 && column.dates) {
      notices.accept(
          Message.of(
              "The column %s repeats a date in %s: %s. Each row was taken as the next step in time.",
              Names.quote(name), places(repeats), table.place(column.rows[repeats[0]])));
    }
    if (gaps.length > 0) {
      notices.accept(
          Message.of(
              "The column %s usually steps by %s, but has gaps in %s: in %s, %s. The rows were taken as evenly spaced; to allow for the gaps, %s.",
              Names.quote(name),
              column.step(),
              places(gaps),
              table.place(column.rows[gaps[0]]),
              follows(column, gaps[0]),
              remedy(name)));
    }
  }

  private static String places(int[] rows) {
    return rows.length == 1 ? "one place" : Message.of("%,d places, first", rows.length);
  }

  private String follows(Candidate column, int place) {
    List<String> cells = table.column(column.column);
    return Names.quote(cells.get(column.rows[place]))
        + " follows "
        + Names.quote(cells.get(column.rows[place - 1]));
  }

  private String remedy(String column) {
    return takesTime
        ? Message.of("add --set %s", Text.shellWord("time=" + column))
        : "let the script read data.inTimeOrder(column), and start from StateSpaceModel.atTimes";
  }

  /**
   * A script may chain several series into one, if it reads a column that changes wherever the
   * times start again.
   */
  private boolean startsNewSeries(Candidate times, int[] falls) {
    return reading.columns.stream()
        .map(table::column)
        .anyMatch(
            cells -> {
              IntPredicate changes =
                  i -> !cells.get(times.rows[i]).equals(cells.get(times.rows[i - 1]));
              return Arrays.stream(falls).allMatch(changes)
                  && 2 * IntStream.range(1, times.rows.length).filter(changes).count()
                      < times.rows.length;
            });
  }
}
