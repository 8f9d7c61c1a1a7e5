package org.exacta.workflow.internal.chains;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * Gives each variable of a long table a column of its own. Such a table has several rows for each
 * draw, told apart by columns of labels. Read as it stands, it would pool different variables into
 * one.
 */
final class LongTable {
  private static final Pattern VALUE = Pattern.compile("(?i)\\.?value");
  private static final Pattern VARIABLE =
      Pattern.compile("(?i)\\.?(variables?|parameters?|param|name|term|key)");

  /**
   * Labels with fewer rows each may be the draws of a discrete variable, equal in number by chance.
   */
  private static final int FEWEST_DRAWS = 10;

  private final DrawColumns table;
  private final List<String> keys = new ArrayList<>();

  private LongTable(DrawColumns table) {
    this.table = table;
  }

  /**
   * Returns a chain with one row for each draw.
   *
   * @param chainsKnown whether a column named the chains, so that the labels cannot be chains too
   */
  static DrawColumns widened(DrawColumns chain, boolean chainsKnown, Path file, Notes notes) {
    Optional<String> counter =
        chain.names().stream()
            .filter(name -> IterationCounters.named(name) && repeatsEvenly(chain, name))
            .findFirst();
    LongTable table = new LongTable(counter.map(chain::sortedBy).orElse(chain));
    table.findKeys(counter);
    if (table.keys.isEmpty()) {
      return chain;
    }
    Map<List<String>, int[]> rows = table.rowsByKey();
    int[] first = rows.values().iterator().next();
    boolean even = rows.values().stream().allMatch(own -> own.length == first.length);
    boolean named = table.keys.stream().anyMatch(VARIABLE.asMatchPredicate());
    if (counter.isEmpty()
        && !named
        && !(even && first.length >= FEWEST_DRAWS)
        && chain.names().stream().noneMatch(VALUE.asMatchPredicate())) {
      return chain;
    }
    DrawColumns wide = even ? table.pivoted(rows) : chain;
    // A variable that is the same under every label shows that the labels are not separate runs.
    boolean shared =
        wide.names().stream()
            .anyMatch(
                name ->
                    chain.names().contains(name)
                        && !IterationCounters.counts(name, wide.get(name)));
    if (!even || !(chainsKnown || named || shared)) {
      throw new InputException(
          Message.of(
              "%s seems to be in long format, with labels under %s%s. If they name chains, call that column chain; otherwise pivot the table to a column for each variable.",
              file,
              Names.quote(table.keys.get(0)),
              even ? "" : " that have unequal numbers of rows"));
    }
    notes.warn(
        "%s is in long format, so each label under %s was read as a variable of its own.",
        file, Names.some(table.keys.stream().map(Names::quote).toList(), 5));
    return wide;
  }

  private static boolean repeatsEvenly(DrawColumns chain, String name) {
    if (chain.words().containsKey(name) || !chain.isWhole(name)) {
      return false;
    }
    Collection<int[]> draws = chain.rowsBy(row -> chain.get(name)[row], new HashMap<>()).values();
    return draws.size() > 1
        && draws.size() < chain.length()
        && draws.stream().mapToInt(rows -> rows.length).distinct().count() == 1;
  }

  /**
   * The keys are the columns of text, and then as many columns of numbers as it takes to tell a
   * draw's rows apart.
   */
  private void findKeys(Optional<String> counter) {
    table.names().stream()
        .filter(
            name ->
                table.words().containsKey(name)
                    && Arrays.stream(table.get(name)).distinct().limit(2).count() > 1)
        .forEach(keys::add);
    int rowsPerDraw =
        counter
            .map(name -> table.length() / (int) Arrays.stream(table.get(name)).distinct().count())
            .orElse(0);
    for (String name : table.names()) {
      if (!keys.contains(name)
          && !IterationCounters.named(name)
          && isIndex(table.get(name), rowsPerDraw)
          && (rowsPerDraw == 0 || rowsByKey().size() < rowsPerDraw)) {
        keys.add(name);
      }
    }
  }

  /**
   * Tells whether a column goes round with a period. If that is given as 0 it is found from the
   * column, which must then count in whole numbers.
   */
  private static boolean isIndex(double[] column, int given) {
    if (given == 0 && !Arrays.stream(column).allMatch(value -> value == Math.rint(value))) {
      return false;
    }
    int period =
        given > 0
            ? given
            : IntStream.range(1, column.length)
                .filter(row -> column[row] == column[0])
                .findFirst()
                .orElse(0);
    return period > 1
        && (given > 0
            || (column.length >= (long) period * Math.max(period, FEWEST_DRAWS)
                && column[period - 1] - column[0] == period - 1))
        && Arrays.stream(column, 0, period).distinct().count() > 1
        && Arrays.equals(column, period, column.length, column, 0, column.length - period);
  }

  private Map<List<String>, int[]> rowsByKey() {
    return table.rowsBy(
        row -> keys.stream().map(key -> table.text(key, row)).toList(), new LinkedHashMap<>());
  }

  private DrawColumns pivoted(Map<List<String>, int[]> rows) {
    Map<String, double[]> wide = new LinkedHashMap<>();
    for (String name : table.names().stream().filter(each -> !keys.contains(each)).toList()) {
      double[] column = table.get(name);
      Map<String, double[]> parts = new LinkedHashMap<>();
      rows.forEach(
          (labels, own) ->
              parts.put(
                  nameOf(name, labels),
                  Arrays.stream(own).mapToDouble(row -> column[row]).toArray()));
      double[] first = parts.values().iterator().next();
      if (parts.values().stream().allMatch(part -> Arrays.equals(part, first))
          || IterationCounters.counts(name, first)) {
        wide.put(name, first);
      } else {
        wide.putAll(parts);
      }
    }
    return new DrawColumns(wide, table.words());
  }

  private String nameOf(String column, List<String> labels) {
    List<String> indices = new ArrayList<>(labels);
    int variable =
        IntStream.range(0, keys.size())
            .filter(i -> VARIABLE.matcher(keys.get(i)).matches())
            .findFirst()
            .orElse(keys.size() == 1 && table.words().containsKey(keys.get(0)) ? 0 : -1);
    String stem =
        variable >= 0 && VALUE.matcher(column).matches() ? indices.remove(variable) : column;
    indices.removeIf(String::isEmpty);
    return indices.isEmpty() ? stem : stem + "[" + String.join(",", indices) + "]";
  }
}
