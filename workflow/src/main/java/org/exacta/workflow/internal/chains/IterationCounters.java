package org.exacta.workflow.internal.chains;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a column that counts the iterations, and sorts the rows by it. */
final class IterationCounters {
  private static final Pattern SURE = Pattern.compile("(?i)\\.?(iter|iterations?)|\\.draw");
  private static final Pattern LIKELY =
      Pattern.compile(
          "(?i)\\.?(sample|state|gen|generation|draw|step|index|itr|iter|iteration)([_. ]?(id|idx|index|no|num|number))?|unnamed: 0|\\.\\.\\.1");
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(elapsed|wall|cpu|run)[_. ]?(time|seconds)?|time(stamp)?|seconds");

  /** Fewer whole numbers could all differ by chance. */
  private static final int FEWEST_TO_SORT = 20;

  private IterationCounters() {}

  static boolean named(String name) {
    return SURE.matcher(name).matches() || LIKELY.matcher(name).matches();
  }

  /**
   * Tells a counter by its name, and by whole numbers that nearly always rise or never repeat.
   * Whatever its name, a column that rises by one whole step in every row is a counter too, and so
   * is a time that never falls.
   */
  static boolean counts(String name, double[] column) {
    if (column.length >= FEWEST_TO_SORT && column[column.length - 1] > column[0]) {
      double step = column[1] - column[0];
      IntPredicate follows =
          CLOCK.matcher(name).matches()
              ? i -> column[i] >= column[i - 1]
              : i -> step == Math.rint(step) && column[i] - column[i - 1] == step;
      if (IntStream.range(1, column.length).allMatch(follows)) {
        return true;
      }
    }
    return named(name)
        && Arrays.stream(column).allMatch(value -> value == Math.rint(value))
        && (SURE.matcher(name).matches()
            || 10L * falls(column).count() <= column.length
            || orders(column));
  }

  /** Returns the rows, from 0, at which a counter does not rise. */
  static IntStream falls(double[] counter) {
    return IntStream.range(1, counter.length).filter(i -> !(counter[i] > counter[i - 1]));
  }

  /** Tells whether a counter never repeats, and so can order the rows. */
  static boolean orders(double[] counter) {
    return counter.length >= FEWEST_TO_SORT
        && Arrays.stream(counter).distinct().count() == counter.length;
  }
}
