package org.exacta.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * A table seen as one row for each unit. A column is read whole, and the rows of a unit must agree
 * in it.
 *
 * @param rows the table's rows for each unit
 */
record UnitRows(Inputs table, Groups units, List<int[]> rows) implements Inputs {
  static UnitRows of(Inputs table, String labelColumn, Groups units) {
    Groups own = table.groups(labelColumn);
    List<int[]> rows = units.labels().stream().map(own::rows).toList();
    for (int unit = 0; unit < rows.size(); unit++) {
      if (rows.get(unit).length == 0) {
        throw new InputException(
            Message.of(
                "No row has %s in the column %s; add one for that unit, or spell its label the same way in both tables.",
                Names.quote(units.label(unit)), Names.quote(labelColumn)));
      }
    }
    return new UnitRows(table, units, rows);
  }

  private <T> Stream<T> agreed(String column, IntFunction<T> cell) {
    for (int unit = 0; unit < rows.size(); unit++) {
      int first = rows.get(unit)[0];
      for (int row : rows.get(unit)) {
        if (!cell.apply(row).equals(cell.apply(first))) {
          throw new InputException(
              Message.of(
                  "The column %s varies within %s: it is %s in %s and %s in %s. Correct it, or read it for each row.",
                  Names.quote(column),
                  units.describe(unit),
                  Names.quote(cell.apply(first).toString()),
                  table.describeRow(first),
                  Names.quote(cell.apply(row).toString()),
                  table.describeRow(row)));
        }
      }
    }
    return rows.stream().map(own -> cell.apply(own[0]));
  }

  private double[] agreed(String column, double[] values) {
    // Adding 0 makes -0 equal to 0.
    return agreed(column, row -> values[row] + 0.0).mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public int rowCount() {
    return rows.size();
  }

  @Override
  public double[] numbers(String column) {
    return agreed(column, table.numbers(column));
  }

  @Override
  public double[] numbersWithGaps(String column) {
    return agreed(column, table.numbersWithGaps(column));
  }

  @Override
  public double[] bounds(String column) {
    return agreed(column, table.bounds(column));
  }

  @Override
  public int[] counts(String column) {
    int[] counts = table.counts(column);
    return agreed(column, row -> counts[row]).mapToInt(Integer::intValue).toArray();
  }

  @Override
  public List<String> texts(String column) {
    List<String> texts = table.texts(column);
    return agreed(column, texts::get).toList();
  }

  @Override
  public boolean isText(String column) {
    return table.isText(column);
  }

  @Override
  public Groups groups(String column) {
    table.groups(column); // Refuses a label that marks a missing group.
    return Groups.of(texts(column));
  }

  @Override
  public String setting(String name) {
    return table.setting(name);
  }

  @Override
  public double numericSetting(String name) {
    return table.numericSetting(name);
  }

  @Override
  public Optional<String> optionalSetting(String name) {
    return table.optionalSetting(name);
  }

  @Override
  public Inputs table(String setting) {
    return table.table(setting);
  }

  @Override
  public int[] missingRows(String column) {
    int[] missing = table.missingRows(column);
    return IntStream.range(0, rowCount())
        .filter(
            unit ->
                Arrays.stream(rows.get(unit))
                    .anyMatch(row -> Arrays.binarySearch(missing, row) >= 0))
        .toArray();
  }

  @Override
  public String describeRow(int row) {
    return table.describeRow(rows.get(row)[0]);
  }

  @Override
  public void note(String remark) {
    table.note(remark);
  }
}
