package org.exacta.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.internal.Levels;

/**
 * The columns of a design's terms, without the intercept, coded as R's {@code model.matrix} codes
 * them.
 */
final class DesignMatrix {
  /**
   * One column.
   *
   * @param term the place of its term
   * @param sources the table's columns that it is made from
   * @param standsForIntercept whether it is one of a factor's indicators that together add up to 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Column(
      String label, double[] values, int term, Set<String> sources, boolean standsForIntercept) {}

  private DesignMatrix() {}

  static List<Column> of(Design design, Variables data) {
    List<List<Expression>> terms =
        design.terms.stream().sorted(Comparator.comparingInt(List::size)).toList();
    List<Column> all = new ArrayList<>();
    boolean constantSpanned = design.intercept != Design.Intercept.NONE;
    for (int t = 0; t < terms.size(); t++) {
      List<Expression> term = terms.get(t);
      Set<String> sources =
          term.stream().flatMap(Expression::variables).collect(Collectors.toSet());
      boolean cellMeans = !constantSpanned && term.stream().allMatch(data::isFactor);
      double[] ones = new double[data.rowCount];
      Arrays.fill(ones, 1);
      List<Column> columns = List.of(new Column("", ones, t, sources, cellMeans));
      for (Expression variable : term) {
        List<Expression> rest = term.stream().filter(other -> !other.equals(variable)).toList();
        boolean contrasts =
            rest.isEmpty()
                ? constantSpanned
                : terms.subList(0, t).stream().anyMatch(earlier -> earlier.containsAll(rest));
        columns = times(columns, variable, contrasts, data, all.size());
      }
      constantSpanned |= cellMeans;
      all.addAll(columns);
    }
    return all;
  }

  /** Multiplies each column by each of a variable's. The earlier variables change fastest. */
  private static List<Column> times(
      List<Column> columns, Expression variable, boolean contrasts, Variables data, int others) {
    List<Column> products = new ArrayList<>();
    if (!data.isFactorInTerm(variable)) {
      double[] values = numbers(variable, data);
      requireRoom(others + columns.size(), data.rowCount);
      columns.forEach(column -> products.add(times(column, variable.label(), row -> values[row])));
      return products;
    }
    Variables.Factor factor = data.factor(variable);
    requireRoom(
        others + (long) columns.size() * (factor.levels().size() - (contrasts ? 1 : 0)),
        data.rowCount);
    if (contrasts) {
      data.factors.put(variable, factor.levels());
      Levels.noteAbsent(data.data, variable.toString(), factor.levels(), factor.codes());
      if (factor.levels().size() == 1) {
        data.data.note(
            "The factor "
                + Names.quote(variable.toString())
                + " is constant, with the one level "
                + Names.quote(factor.levels().get(0))
                + ", so it has no coefficient.");
      }
    }
    for (int each = contrasts ? 1 : 0; each < factor.levels().size(); each++) {
      int level = each;
      columns.forEach(
          column ->
              products.add(
                  times(
                      column,
                      variable.label() + Expression.label(factor.levels().get(level)),
                      row -> factor.codes()[row] == level ? 1 : 0)));
    }
    return products;
  }

  private static double[] numbers(Expression variable, Variables data) {
    try {
      return data.numbers(variable);
    } catch (InputException e) {
      if (variable.kind != Expression.Kind.VARIABLE) {
        throw e;
      }
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst("\\. If the column holds categories.*", ".")
              + " If the column holds categories, write factor("
              + variable
              + ").",
          e);
    }
  }

  private static Column times(Column column, String label, IntToDoubleFunction factor) {
    double[] values = new double[column.values.length];
    Arrays.setAll(values, row -> column.values[row] * factor.applyAsDouble(row));
    return new Column(
        column.label.isEmpty() ? label : column.label + "_" + label,
        values,
        column.term,
        column.sources,
        column.standsForIntercept);
  }

  private static void requireRoom(long columns, int rows) {
    if (columns > Limits.COLUMNS || columns * rows > Limits.CELLS) {
      throw new InputException(
          Message.of(
              "A predictor would have at least %,d columns of %,d rows. The limits are %,d columns and %,d cells; use fewer terms or levels.",
              columns, rows, Limits.COLUMNS, Limits.CELLS));
    }
  }
}
