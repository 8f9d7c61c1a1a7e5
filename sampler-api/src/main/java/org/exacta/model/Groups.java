package org.exacta.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;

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
  private final Supplier<Map<String, Integer>> unitsByLabel = Lazy.of(this::indexLabels);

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
    return of(List.copyOf(units.keySet()), unitOfRow);
  }

  private static Groups of(List<String> labels, int[] unitOfRow) {
    int[] starts = new int[labels.size() + 1];
    for (int unit : unitOfRow) {
      starts[unit + 1]++;
    }
    for (int unit = 0; unit < labels.size(); unit++) {
      starts[unit + 1] += starts[unit];
    }
    int[] next = starts.clone();
    int[] rows = new int[unitOfRow.length];
    for (int i = 0; i < rows.length; i++) {
      rows[next[unitOfRow[i]]++] = i;
    }
    return new Groups(labels, starts, rows, false);
  }

  /**
   * Splits these units by outer ones, so that the same label in two outer units names two units.
   * Their labels are {@code outer/inner}.
   */
  public Groups within(Groups outer) {
    if (outer.rowCount() != rowCount()) {
      String problem = "One grouping has " + rowCount() + " rows and another " + outer.rowCount();
      throw new InputException(problem + "; take both from the same table.");
    }
    int[] outerUnits = outer.unitOfEachRow();
    int[] unitOfRow = unitOfEachRow();
    Map<List<Integer>, Integer> units = new LinkedHashMap<>();
    for (int row = 0; row < unitOfRow.length; row++) {
      List<Integer> pair = List.of(outerUnits[row], unitOfRow[row]);
      unitOfRow[row] = units.computeIfAbsent(pair, unused -> units.size());
    }
    List<String> nested = new ArrayList<>();
    units.keySet().forEach(pair -> nested.add(outer.label(pair.get(0)) + "/" + label(pair.get(1))));
    return of(nested, unitOfRow);
  }

  /** Returns a new array with each row's unit. */
  public int[] unitOfEachRow() {
    int[] unitOfRow = new int[rows.length];
    for (int unit = 0; unit < unitCount(); unit++) {
      for (int place = start(unit); place < end(unit); place++) {
        unitOfRow[rows[place]] = unit;
      }
    }
    return unitOfRow;
  }

  /** Makes each row a unit, labelled by its number from 1. */
  public static Groups perRow(int rowCount) {
    return new Groups(
        IntStream.rangeClosed(1, rowCount).mapToObj(Integer::toString).toList(),
        IntStream.rangeClosed(0, rowCount).toArray(),
        IntStream.range(0, rowCount).toArray(),
        true);
  }

  /**
   * Returns only these units. Their rows keep their numbers, so the result suits the same
   * observations, but it cannot be nested or made an effect.
   */
  Groups only(List<Integer> units) {
    int[] kept = new int[units.size() + 1];
    for (int i = 0; i < units.size(); i++) {
      kept[i + 1] = kept[i] + end(units.get(i)) - start(units.get(i));
    }
    return new Groups(
        units.stream().map(labels::get).toList(),
        kept,
        units.stream().flatMapToInt(unit -> Arrays.stream(rows, start(unit), end(unit))).toArray(),
        numbered);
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

  /** Returns the units' labels, in order. */
  public List<String> labels() {
    return Collections.unmodifiableList(labels);
  }

  /** Returns a new array with a unit's rows, in the table's order. */
  public int[] rows(int unit) {
    return Arrays.copyOfRange(rows, start(unit), end(unit));
  }

  /**
   * Returns the rows that have a label, which may be none. This joins a second table to the first.
   */
  public int[] rows(String label) {
    Integer unit = unitsByLabel.get().get(label);
    return unit == null ? new int[0] : rows(unit);
  }

  private Map<String, Integer> indexLabels() {
    return IntStream.range(0, unitCount())
        .boxed()
        .collect(Collectors.toMap(labels::get, unit -> unit, (first, later) -> first));
  }

  /** Tells whether each unit is a row, labelled by its number. */
  public boolean numbered() {
    return numbered;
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

  /** Adds up a log likelihood over one unit's rows. */
  <T> double logLikelihood(RowLikelihood<T> likelihood, Theta theta, int unit, T latent) {
    double sum = 0;
    for (int i = start(unit); i < end(unit); i++) {
      double term;
      try {
        term = likelihood.logLikelihood(theta, row(i), latent);
      } catch (RuntimeException e) {
        throw Faults.in("row", row(i), e);
      }
      if (!(term < POSITIVE_INFINITY)) {
        Object shown = latent instanceof double[] vector ? Arrays.toString(vector) : latent;
        throw Faults.inRow(row(i), String.valueOf(shown), term);
      }
      sum += term;
    }
    return sum;
  }
}
