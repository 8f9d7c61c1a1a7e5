package org.exacta.workflow.internal.chains;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exacta.workflow.internal.text.Numbers;

/**
 * Columns of one length, on their way from a file to a chain.
 *
 * @param values by name, in the file's order
 * @param words for a column of text, the word that each of its values stands for
 */
record DrawColumns(Map<String, double[]> values, Map<String, List<String>> words) {
  double[] get(String name) {
    return Objects.requireNonNull(values.get(name));
  }

  Set<String> names() {
    return values.keySet();
  }

  int length() {
    return values.values().stream().findFirst().map(column -> column.length).orElse(0);
  }

  /** Returns a cell as the file has it, or nothing if it is missing. */
  String text(String name, int row) {
    double value = get(name)[row];
    List<String> own = words.get(name);
    return Double.isNaN(value)
        ? ""
        : own != null ? own.get((int) value) : Numbers.format(value).replaceFirst("\\.0$", "");
  }

  DrawColumns rows(int[] rows) {
    Map<String, double[]> chosen = new LinkedHashMap<>(values);
    chosen.replaceAll(
        (name, column) -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray());
    return new DrawColumns(chosen, words);
  }

  /** Returns the rows of each value of a key, in the map's order. */
  <K> Map<K, int[]> rowsBy(IntFunction<K> key, Map<K, int[]> into) {
    Map<K, IntStream.Builder> rows = new LinkedHashMap<>();
    IntStream.range(0, length())
        .forEach(
            row -> rows.computeIfAbsent(key.apply(row), unused -> IntStream.builder()).add(row));
    rows.forEach((each, own) -> into.put(each, own.build().toArray()));
    return into;
  }

  DrawColumns sortedBy(String name) {
    double[] key = get(name);
    return rows(
        IntStream.range(0, key.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> key[row]))
            .mapToInt(row -> row)
            .toArray());
  }

  boolean isWhole(String name) {
    return Arrays.stream(get(name)).allMatch(value -> value == Math.rint(value));
  }
}
