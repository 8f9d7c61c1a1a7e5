package org.exacta.workflow.internal.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.form.ModelForm;
import org.exacta.internal.form.SeriesForm;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.internal.text.TimeStep;
import org.exacta.model.Model;
import org.exacta.model.Setting;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.text.Text;

/**
 * Holds a series that takes its rows as they come to the table's own column of times. Times that
 * are out of order are refused. Gaps and repeats get a note.
 */
final class RowOrder {
  private final TableInputs.Reading reading;
  private final Rows table;
  private final boolean takesTime;
  private final Consumer<String> notices;

  private RowOrder(TableInputs.Reading reading, boolean takesTime, Consumer<String> notices) {
    this.reading = reading;
    this.takesTime = takesTime;
    this.notices = notices;
    table = reading.table;
  }

  static void check(
      Model model, TableInputs.Reading reading, List<Setting> settings, Consumer<String> notices) {
    Optional<SeriesForm> series = reading.timed ? Optional.empty() : ModelForm.of(model).series();
    if (series.isEmpty() || series.get().units().isPresent()) {
      return;
    }
    List<SeriesForm.Row> rows = series.get().rows();
    if (rows.size() >= TimeColumn.FEWEST
        && rows.stream().skip(1).allMatch(row -> row.step().elapsed() == 1)) {
      new RowOrder(reading, settings.stream().anyMatch(each -> each.name().equals("time")), notices)
          .check(rows);
    }
  }

  private void check(List<SeriesForm.Row> series) {
    double[] observed = series.stream().mapToDouble(row -> row.observed().get(0)).toArray();
    List<Integer> responses =
        reading.columns.stream().filter(column -> risesAndFallsWith(column, observed)).toList();
    // A script whose series does not follow the rows may have sorted them by a column that it read.
    List<Integer> columns =
        IntStream.range(0, table.header().size())
            .boxed()
            .filter(column -> !(responses.isEmpty() ? reading.columns : responses).contains(column))
            .toList();
    List<TimeColumn> found =
        TimeColumn.find(table, columns, reading.rows).stream()
            .sorted(
                Comparator.<TimeColumn, Boolean>comparing(each -> !each.named())
                    .thenComparingInt(each -> each.falls().length)
                    .thenComparingInt(each -> each.repeats().length)
                    .thenComparingInt(each -> each.gaps().length))
            .toList();
    if (found.isEmpty()) {
      TimeColumn.unread(table, columns)
          .ifPresent(
              name ->
                  notices.accept(
                      "The column "
                          + Names.quote(name)
                          + " could not be read as dates, so the rows were taken to be in order and evenly spaced. To have that checked, write dates as 2024-03-31."));
      return;
    }
    TimeColumn best = found.get(0);
    if (best.falls().length > 0) {
      requireChained(best);
      return;
    }
    noteSpacing(best, series.get(0).step().elapsed() > 0);
    found.stream()
        .filter(
            other ->
                other.dates()
                    && found.stream()
                        .filter(each -> each.name().equals(other.name()))
                        .allMatch(each -> each.falls().length > 0))
        .findFirst()
        .ifPresent(
            other ->
                notices.accept(
                    "The rows are in the order of "
                        + Names.quote(best.name())
                        + ", but not of "
                        + Names.quote(other.name())
                        + "; if that has the times, "
                        + remedy(other)
                        + "."));
  }

  private boolean risesAndFallsWith(int column, double[] observed) {
    double[] values = TimeColumn.numbers(table, column);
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
   * A script may chain several series into one, if it reads a column that changes wherever the
   * times start again.
   */
  private void requireChained(TimeColumn times) {
    int[] rows = times.rows();
    int[] falls = times.falls();
    for (int column : reading.columns) {
      List<String> cells = table.column(column);
      IntPredicate changes = i -> !cells.get(rows[i]).equals(cells.get(rows[i - 1]));
      if (Arrays.stream(falls).allMatch(changes)
          && 2 * IntStream.range(1, rows.length).filter(changes).count() < rows.length) {
        return;
      }
    }
    throw new InputException(
        Message.of(
            "%s, column %s: %s, but the model takes the rows as a series in time order. Sort them%s.",
            table.place(rows[falls[0]]),
            Names.quote(times.name()),
            times.follows(falls[0]),
            Arrays.stream(times.times()).distinct().count() < rows.length
                ? "; times repeat, so if the table holds several series, fit them one by one in a batch"
                : ", or " + remedy(times)));
  }

  /**
   * A model that starts before its first row runs in continuous time, so that the length of a step
   * matters to it.
   */
  private void noteSpacing(TimeColumn times, boolean continuous) {
    String name = Names.quote(times.name());
    int[] repeats = times.repeats();
    int[] gaps = times.gaps();
    if (repeats.length > 0 && times.dates()) {
      notices.accept(
          Message.of(
              "The column %s repeats a date in %s: %s. Each row was taken as the next step in time.",
              name, places(repeats), table.place(times.rows()[repeats[0]])));
    }
    if (gaps.length > 0) {
      notices.accept(
          Message.of(
              "The column %s usually steps by %s, but has gaps in %s: in %s, %s. The rows were taken as evenly spaced; to allow for the gaps, %s.",
              name,
              times.step(),
              places(gaps),
              table.place(times.rows()[gaps[0]]),
              times.follows(gaps[0]),
              remedy(times)));
    } else if (continuous
        && times.dates()
        && !times.step().equals(new TimeStep(TimeStep.Unit.DAY, 1, 0))) {
      notices.accept(
          Message.of(
              "The column %s steps by %s, which was taken as the model's unit of time; to count in days, %s.",
              name, times.step(), remedy(times)));
    }
  }

  private static String places(int[] rows) {
    return rows.length == 1 ? "one place" : Message.of("%,d places, first", rows.length);
  }

  private String remedy(TimeColumn times) {
    boolean usable =
        !times.name().isEmpty()
            && table.header().contains(times.name())
            && (times.dates() || !times.cells().get(times.rows()[0]).contains(":"));
    return (usable ? "" : "add a column of whole dates named date, and ")
        + (takesTime
            ? Message.of("add --set %s", Text.shellWord("time=" + (usable ? times.name() : "date")))
            : "let the script read data.inTimeOrder(column), and start from StateSpaceModel.atTimes");
  }
}
