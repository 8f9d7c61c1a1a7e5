package org.exacta.workflow.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Collects the lines below a header as rows. It skips empty ones, and refuses ragged ones. */
final class RowCollector {
  private final String name;
  private final Layout layout;
  private final int namedWidth;
  private final Cells cells;

  /** In a single column, the empty lines since the last value. They count if a value follows. */
  private int pendingBlanks;

  private int blanksAbove;
  private int blanksBetween;
  private int firstBlankBetween;

  /** The first skipped line that has separators, and so may be a row of missing values. */
  private int bareSeparators;

  private int firstSize;
  private @Nullable InputException uneven;
  private boolean mayHaveShifted;

  private int firstNameless;
  private int hashRows;
  private @Nullable Row firstHashRow;

  /** Whether a first cell holds a comma without being quoted. */
  boolean unquotedComma;

  /** The columns that have a value without quotes. */
  final BitSet bare = new BitSet();

  RowCollector(String name, Layout layout) {
    this.name = name;
    this.layout = layout;
    namedWidth = layout.namedWidth();
    cells = new Cells(layout.names().size());
  }

  void add(Row row) {
    // pandas writes a missing value in a single column as "".
    if (row.isBlank() && (namedWidth > 1 || !row.quoted().get(0))) {
      if (namedWidth == 1) {
        pendingBlanks++;
      } else if (row.size() > 1 && bareSeparators == 0) {
        bareSeparators = row.line();
      }
      return;
    }
    takeBlanksBefore(row.line());
    requireFit(row);
    unquotedComma |= !row.quoted().get(0) && row.cell(0).indexOf(',') >= 0;
    if (row.filledSize() > namedWidth && firstNameless == 0) {
      firstNameless = row.line();
    }
    if (row.startsWithHash() && hashRows++ == 0) {
      firstHashRow = row;
    }
    for (int column = row.quoted().nextClearBit(0);
        column < row.size();
        column = row.quoted().nextClearBit(column + 1)) {
      if (!bare.get(column) && !Words.isGap(row.cell(column))) {
        bare.set(column);
      }
    }
    cells.add(row.line(), row.cells());
  }

  private void takeBlanksBefore(int line) {
    if (cells.rowCount() == 0) {
      blanksAbove = pendingBlanks;
    } else if (pendingBlanks > 0) {
      firstBlankBetween = blanksBetween == 0 ? line - pendingBlanks : firstBlankBetween;
      blanksBetween += pendingBlanks;
      for (int blank = line - pendingBlanks; blank < line; blank++) {
        cells.add(blank, List.of());
      }
    }
    pendingBlanks = 0;
  }

  private void requireFit(Row row) {
    if (row.spansRows()) {
      throw fault(
          row,
          "a quote that opens here closes only on a later line, and would swallow the rows up to it; remove the stray quotes, or the line break");
    }
    if (row.size() < namedWidth || row.filledSize() > layout.names().size()) {
      throw ragged(row);
    }
    if (row.filledSize() == namedWidth
        && namedWidth > 1
        && row.cells().subList(0, namedWidth).equals(layout.names().subList(0, namedWidth))) {
      throw fault(row, "the column names come again; remove this line, if the tables are one");
    }
    firstSize = firstSize == 0 ? row.size() : firstSize;
    if (row.size() != firstSize && uneven == null) {
      String problem = row.size() + " values, where the first row has " + firstSize;
      problem += "; end all rows alike, and quote any value that holds the separator";
      uneven = row.size() != layout.names().size() ? ragged(row) : fault(row, problem);
    }
    // Spare separators are harmless, unless one inside a row could have pushed an empty cell out.
    mayHaveShifted |= row.filledSize() != namedWidth;
    if (uneven != null && mayHaveShifted) {
      throw uneven;
    }
  }

  private InputException ragged(Row row) {
    int width = layout.names().size();
    String remedy;
    if (row.startsWithHash()) {
      remedy = "comments may stand only above the header, so move or remove this line";
    } else if (row.size() == width + 1 && cells.rowCount() == 0) {
      remedy =
          Message.of(
              "if each row starts with a row name, give --row-names; if not, name every column on line %s, and quote any value that holds the separator",
              layout.headerLine());
    } else if (row.size() > width) {
      remedy = "quote any value that holds the separator, or correct the line";
    } else {
      remedy = "write NA for a missing value, or remove the line if it is a note";
    }
    if (cells.rowCount() == 0) {
      remedy +=
          Message.of(
              ". If line %s is not the header, or was split wrongly, give --header-line or --separator",
              layout.headerLine());
    }
    String problem = row.size() + " values under a header of " + width;
    return fault(row, problem + ", starting with " + Names.quote(row.cell(0)) + "; " + remedy);
  }

  private InputException fault(Row row, String problem) {
    return new InputException(
        name + ", row " + (cells.rowCount() + 1) + " (line " + row.line() + "): " + problem + ".");
  }

  /** Returns the cells, once every row has been added. */
  Cells finish(Consumer<String> notices) {
    if (cells.rowCount() == 0) {
      throw Layout.noRows(name);
    }
    cells.seal();
    if (blanksAbove > 0) {
      notices.accept(
          Message.of(
              "%s, line %s: an empty line before the first value was skipped; write NA there if a value is missing.",
              name, layout.bodyLine()));
    }
    if (firstNameless > 0) {
      notices.accept(
          Message.of(
              "%s, line %s: a value after the last named column was ignored; check that no cell was split at a separator.",
              name, firstNameless));
    }
    if (firstHashRow != null && hashRows < cells.rowCount()) {
      notices.accept(
          Message.of(
              "%s, line %s: %s starts with #, but below the header every line is read as data; remove any that is a comment.",
              name, firstHashRow.line(), Names.quote(firstHashRow.cell(0))));
    }
    return cells;
  }

  /** Returns what was empty between the rows. */
  EmptyLines emptyLines() {
    boolean inside = bareSeparators < cells.line(cells.rowCount() - 1);
    return new EmptyLines(blanksBetween, firstBlankBetween, inside ? bareSeparators : 0);
  }
}
