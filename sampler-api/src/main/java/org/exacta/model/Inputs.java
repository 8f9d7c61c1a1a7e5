package org.exacta.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.internal.text.Names;
import org.exacta.model.internal.Levels;

/**
 * The table and settings that a script is given. A missing column, or a cell of the wrong kind,
 * raises an {@code InputException} that names the column and the row.
 *
 * <p>A column is found by its exact name, or else by the only name that differs from it just in
 * case or spaces. Where numbers are asked for, a column of yes and no, or of true and false, gives
 * 1 and 0.
 */
public interface Inputs {
  /** Returns the number of rows, not counting the header. */
  int rowCount();

  /** Returns a column of finite numbers. */
  double[] numbers(String column);

  /** Returns finite numbers, with NaN for an empty cell, {@code NA}, {@code NaN} or a point. */
  double[] numbersWithGaps(String column);

  /** Returns a column of interval ends: numbers, or {@code Inf} and {@code -Inf} for open ends. */
  double[] bounds(String column);

  /** Returns a column of whole numbers, none negative. */
  int[] counts(String column);

  /**
   * Returns a column as text. No cell may be missing: empty, {@code NA}, {@code NaN}, a lone point
   * or a spreadsheet's error.
   */
  List<String> texts(String column);

  /** Tells whether a column holds only text, such as yes and no, and not a single number. */
  boolean isText(String column);

  /**
   * Tells whether a covariate holds categories: text, or a few codes such as 1, 2 and 3+. It notes
   * a doubtful column, and refuses dates or measurements that would become a level for each row.
   */
  default boolean isFactor(String column) {
    return Levels.isFactor(this, column);
  }

  /**
   * Returns a column as a factor, whose levels are in an order of your choice. They are the same in
   * all groups of a batch.
   */
  default Factor factor(String column, Comparator<String> order) {
    return Factor.read(this, column, order);
  }

  /**
   * Returns a column of times: numbers, or dates such as {@code 2024-03-31} or {@code 31 Mar 2024}.
   */
  default Times times(String column) {
    return Times.read(this, column);
  }

  /**
   * Returns the rows in the order of a column of times, none of which may come twice. Errors still
   * name the table's own rows.
   */
  default Inputs inTimeOrder(String column) {
    return this;
  }

  /**
   * Returns how far each row is from the one before it, in the usual steps of a column of times: 1,
   * or more after a gap, and 0 for the first row. Months count as equal, and weekends do not count
   * in a series that has none.
   */
  default double[] steps(String column) {
    return Times.steps(this, column);
  }

  /** Returns the rows grouped by the values of a column. */
  Groups groups(String column);

  /**
   * Returns this table with one row for each unit, in the units' order, so that its columns are the
   * units' covariates. Rows are matched by the labels in a column. Each unit needs at least one,
   * and its rows must agree in any column that is read.
   */
  default Inputs perUnit(String labelColumn, Groups units) {
    return UnitRows.of(this, labelColumn, units);
  }

  /**
   * Returns a second table. It is read from the file that a setting names, as in {@code --set
   * sites=sites.csv}.
   */
  default Inputs table(String setting) {
    throw new InputException(
        "These inputs cannot read the table "
            + Names.quote(setting)
            + "; apply the script with Problem.of.");
  }

  /** Returns a setting that must be given. */
  String setting(String name);

  /** Returns a setting that must be given, as a finite number. */
  double numericSetting(String name);

  /** Returns a setting that may be left out. */
  Optional<String> optionalSetting(String name);

  /**
   * Returns the rows in which none of these columns has a missing value. Errors still name the
   * table's own rows.
   */
  default Inputs withoutMissing(List<String> columns) {
    return this;
  }

  /**
   * Returns something learned from all rows of the table, such as a factor's levels. In a batch it
   * is learned once, from the rows of all groups, so that a name means the same in each.
   *
   * @param key tells it from anything else that the script learns
   */
  default List<String> shared(String key, Function<Inputs, List<String>> learn) {
    return learn.apply(this);
  }

  /** Names a row, which is counted from 0, as the user would find it in the table. */
  default String describeRow(int row) {
    return "row " + (row + 1);
  }

  /** Returns the rows, counted from 0, in which a column's value is missing. */
  default int[] missingRows(String column) {
    return new int[0];
  }

  /** Tells the user of something doubtful in the data, in a sentence. */
  default void note(String remark) {}
}
