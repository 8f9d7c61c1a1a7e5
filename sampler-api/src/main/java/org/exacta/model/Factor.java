package org.exacta.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.exacta.internal.text.Names;
import org.exacta.model.internal.Levels;

/**
 * A column of categories. Its first level is the baseline, with which the others are usually
 * compared.
 */
public final class Factor {
  private final List<String> levels;
  private final int[] codes;

  private Factor(List<String> levels, int[] codes) {
    this.levels = levels;
    this.codes = codes;
  }

  static Factor read(Inputs data, String column, Comparator<String> order) {
    List<String> levels =
        data.shared(
            "levels of " + column,
            all ->
                all.withoutMissing(List.of(column)).texts(column).stream()
                    .distinct()
                    .sorted(order)
                    .toList());
    int[] codes = Levels.codes(data, column, levels, data.texts(column));
    Levels.noteAbsent(data, column, levels, codes);
    return new Factor(levels, codes);
  }

  /** Returns the levels, in order. In a batch, a group's own rows may lack some. */
  public List<String> levels() {
    return levels;
  }

  /** Returns a new array with 1 for each row of this level, and 0 for the others. */
  public double[] indicator(String level) {
    int code = Names.indexOf("level", level, levels);
    return Arrays.stream(codes).mapToDouble(each -> each == code ? 1 : 0).toArray();
  }
}
