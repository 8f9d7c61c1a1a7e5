package org.exacta.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exacta.internal.Names;

/**
 * A partition of rows into units. Both count from 0, and units are numbered in order of first
 * appearance. A unit's rows are {@code row(i)} for i from {@code start(unit)} up to, but not
 * including, {@code end(unit)}.
 */
public final class Groups {
  private final List<String> labels;
  private final int[] starts;
  private final int[] rows;
  private final boolean numbered;

  private Groups(List<String> labels, int[] starts, int[] rows, boolean numbered) {
    this.numbered = numbered;
    this.labels = labels;
    this.starts = starts;
    this.rows = rows;
  }

  /** Puts rows with equal labels into one unit. They need not be adjacent. */
  public static Groups of(List<String> rowLabels) {
    Map<String, Integer> units = new LinkedHashMap<>();
    int[] unitOfRow = new int[rowLabels.size()];
    int row = 0;
    for (String label : rowLabels) {
      unitOfRow[row++] = units.computeIfAbsent(label, unused -> units.size());
    }
    int[] starts = new int[units.size() + 1];
    for (int unit : unitOfRow) {
      starts[unit + 1]++;
    }
    for (int unit = 0; unit < units.size(); unit++) {
      starts[unit + 1] += starts[unit];
    }
    int[] next = starts.clone();
    int[] rows = new int[unitOfRow.length];
    for (int i = 0; i < rows.length; i++) {
      rows[next[unitOfRow[i]]++] = i;
    }
    return new Groups(List.copyOf(units.keySet()), starts, rows, false);
  }

  /** Makes each row a unit, labelled by its number from 1. */
  public static Groups perRow(int rowCount) {
    return new Groups(
        IntStream.rangeClosed(1, rowCount).mapToObj(Integer::toString).toList(),
        IntStream.rangeClosed(0, rowCount).toArray(),
        IntStream.range(0, rowCount).toArray(),
        true);
  }

  /** Returns the number of units. */
  public int unitCount() {
    return labels.size();
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return rows.length;
  }

  /** Returns the label that a unit's rows share. */
  public String label(int unit) {
    return labels.get(unit);
  }

  /** Names a unit for a message, as {@code row 17} or {@code group 'north'}. */
  public String describe(int unit) {
    return numbered ? "row " + label(unit) : "group " + Names.quote(label(unit));
  }

  /** Returns the first place of a unit in the ordering by unit. */
  public int start(int unit) {
    return starts[unit];
  }

  /** Returns the place after a unit's last. */
  public int end(int unit) {
    return starts[unit + 1];
  }

  /** Returns the row at a place in the ordering by unit. */
  public int row(int place) {
    return rows[place];
  }
}
