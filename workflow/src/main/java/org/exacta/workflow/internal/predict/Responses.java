package org.exacta.workflow.internal.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.internal.form.ModelForm;
import org.exacta.workflow.internal.source.Reapplied;
import org.exacta.workflow.internal.table.EditedRows;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Words;

/** Finds the column of a table that a model's response was read from, by its values. */
final class Responses {
  private static final int MOST_CODES = 50;

  /** The functions that a response may be of its column, each with its inverse. */
  private static final List<List<DoubleUnaryOperator>> SCALES =
      List.of(
          List.of(x -> x, y -> y),
          List.of(Math::log, Math::exp),
          List.of(Math::log1p, Math::expm1),
          List.of(Math::log10, y -> Math.pow(10, y)));

  /**
   * A response's column, and how a value is written in it. That gives nothing for a value that has
   * no code there.
   */
  record Column(int index, DoubleFunction<Optional<String>> cell) {}

  private Responses() {}

  static Set<Integer> columnsOf(Reapplied model) {
    return ModelForm.of(model.model()).generator().observed().stream()
        .flatMap(observed -> find(model, observed).stream())
        .map(Column::index)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static Optional<Column> find(Reapplied model, double[] observed) {
    Rows table = model.table();
    int[] rows = model.rows();
    if (rows.length != observed.length) {
      return Optional.empty();
    }
    int[] seen = IntStream.range(0, rows.length).filter(i -> !Double.isNaN(observed[i])).toArray();
    for (List<DoubleUnaryOperator> scale : SCALES) {
      for (int column : model.columns()) {
        double[] numbers = table.numbers(column);
        if (Arrays.stream(seen)
                .allMatch(
                    i -> Probe.alike(observed[i], scale.get(0).applyAsDouble(numbers[rows[i]])))
            && Words.logical(table.column(column)).isEmpty()) {
          DoubleFunction<String> cells = EditedRows.cells(table, column);
          return Optional.of(
              new Column(
                  column, value -> Optional.of(cells.apply(scale.get(1).applyAsDouble(value)))));
        }
      }
    }
    for (int column : model.columns()) {
      List<String> cells = table.column(column);
      Map<Double, String> codes = new HashMap<>();
      boolean coded =
          Arrays.stream(seen)
              .allMatch(
                  i ->
                      codes
                          .computeIfAbsent(observed[i], unused -> cells.get(rows[i]))
                          .equals(cells.get(rows[i])));
      if (coded
          && codes.size() <= Math.min(MOST_CODES, Math.max(2, seen.length / 2))
          && Set.copyOf(codes.values()).size() == codes.size()) {
        return Optional.of(new Column(column, value -> Optional.ofNullable(codes.get(value))));
      }
    }
    return Optional.empty();
  }

  /** Names each response by its column, or else by its number. */
  static List<String> names(Optional<Reapplied> model, List<double[]> observed) {
    return IntStream.range(0, observed.size())
        .mapToObj(
            k ->
                model
                    .flatMap(
                        each ->
                            find(each, observed.get(k))
                                .map(column -> each.table().header().get(column.index)))
                    .orElse(Integer.toString(k + 1)))
        .toList();
  }
}
