package org.exacta.workflow.internal.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Sheet;
import org.exacta.workflow.internal.table.Words;
import org.exacta.workflow.internal.text.Numbers;

/**
 * Reads one column as numbers, counts or labels, and names the first cell that is not of that kind.
 */
record TypedColumn(Rows sheet, int column) {
  double[] numbers() {
    double[] values = sheet.numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (Double.isFinite(values[row])) {
        continue;
      }
      String cell = sheet.column(column).get(row);
      if (Words.isMissing(cell) || Words.isGap(cell)) {
        throw missingValue(row);
      }
      if (Words.isInfinity(cell)) {
        throw notANumber(
            row,
            "correct it. If it is the open end of an interval, the script must read the column with bounds, not numbers");
      }
      throw notANumber(
          row,
          "correct it or remove the row"
              + (isText()
                  ? ""
                  : ". If the column holds categories, rename those that are numbers"));
    }
    return values;
  }

  private InputException missingValue(int row) {
    return sheet.badCell(row, column, "the value is missing; fill it in or remove the row");
  }

  private InputException notANumber(int row, String remedy) {
    String cell = sheet.column(column).get(row);
    boolean dressed = Sheet.isLikeNumber(cell) && Numbers.parseDecimal(cell).isEmpty();
    return sheet.badCell(
        row,
        column,
        Names.quote(cell)
            + " is not a finite number; "
            + (dressed
                ? Message.of(
                    "write it without units or thousands separators, and with the mark of any --decimal")
                : remedy));
  }

  double[] numbersWithGaps(Consumer<String> notices) {
    sheet.checkSeries(column, notices);
    double[] values = sheet.numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row]) && !Words.isGap(sheet.column(column).get(row))) {
        throw notANumber(row, "correct it, or write NA if the value is missing");
      }
    }
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw sheet.badCell(
          0, column, "this value and all the others are missing; check the column's name");
    }
    return values;
  }

  double[] bounds() {
    double[] values = sheet.numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        String cell = sheet.column(column).get(row);
        if (!Words.isInfinity(cell)) {
          throw sheet.badCell(
              row,
              column,
              Names.quote(cell) + " is not a number; for an open end, write Inf or -Inf");
        }
        boolean negative = cell.startsWith("-") || cell.startsWith("\u2212");
        values[row] = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    return values;
  }

  int[] counts() {
    double[] values = numbers();
    int[] counts = new int[values.length];
    for (int row = 0; row < values.length; row++) {
      counts[row] = (int) values[row];
      if (values[row] < 0 || counts[row] != values[row]) {
        String problem = values[row] < 0 ? " is negative" : " is not a count";
        throw sheet.badCell(
            row,
            column,
            Names.quote(sheet.column(column).get(row))
                + problem
                + "; a count is a whole number from 0 to "
                + Integer.MAX_VALUE);
      }
    }
    return counts;
  }

  List<String> texts() {
    List<String> cells = sheet.column(column);
    // Yes and yes are one level. Single letters may be labels in which case matters.
    boolean logical = Words.logical(cells).filter(pair -> pair.yes().length() > 1).isPresent();
    Map<String, String> levels = new HashMap<>();
    String[] texts = new String[cells.size()];
    for (int row = 0; row < texts.length; row++) {
      String cell = cells.get(row);
      if (Words.isMissing(cell)) {
        throw missingValue(row);
      }
      texts[row] =
          levels.computeIfAbsent(logical ? cell.toLowerCase(Locale.ROOT) : cell, unused -> cell);
    }
    return List.of(texts);
  }

  boolean isText() {
    return sheet.column(column).stream().noneMatch(Sheet::isLikeNumber);
  }
}
