package org.exacta.model.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Dates;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Inputs;

/**
 * Tells categories from numbers, codes them, and words the doubts. Formulas and scripts share it.
 */
public final class Levels {
  /** A factor with more levels is a grouping, and a coefficient for each would fill the memory. */
  private static final int MOST = 500;

  private static final int MOST_CODES = 15;
  private static final int MOST_NAMED = 3;

  /** With so few levels, one for each row may be a small experiment. */
  private static final int FEW = 6;

  /** A number with a unit or a sign around it, or a time of day. */
  private static final Pattern MEASUREMENT =
      Pattern.compile(
          "([<>~\u2264\u2265\\p{Sc}]=? ?)?[-+]?\\d[\\d.,: ]*+([^\\d\\s+-][^\\d]{0,14}\\d?)?");

  private Levels() {}

  /** Tells whether a column of the whole table is text or codes. */
  public static boolean areCategories(Inputs data, String column) {
    List<String> found =
        data.shared("type of " + column, all -> type(all.withoutMissing(List.of(column)), column));
    if (found.size() > 1) {
      data.note(
          Message.of(
              "The column %s holds %s among its numbers, so it was read as a factor.",
              Names.quote(column), Names.quote(found.get(1))));
    }
    return !found.isEmpty();
  }

  /**
   * Returns nothing for numbers, and otherwise a mark and then any word among numbers. A few codes,
   * such as 0, 1, 2 and 3+, differ from numbers with a slip among them in that every word recurs.
   */
  private static List<String> type(Inputs data, String column) {
    if (data.isText(column)) {
      return List.of("factor");
    }
    try {
      data.numbers(column);
      return List.of();
    } catch (InputException someAreWords) {
      Map<String, Long> counts =
          data.texts(column).stream()
              .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
      List<String> words =
          counts.keySet().stream().filter(cell -> !cell.matches("[-+]?[0-9.,]+")).sorted().toList();
      if (words.isEmpty()
          || counts.size() > MOST_CODES
          || words.stream().anyMatch(word -> counts.getOrDefault(word, 0L) == 1)) {
        return List.of();
      }
      return words.size() < counts.size() ? List.of("factor", words.get(0)) : List.of("factor");
    }
  }

  /** Does as {@link Inputs#isFactor} says. */
  public static boolean isFactor(Inputs data, String column) {
    if (!areCategories(data, column)) {
      return false;
    }
    data.shared(
            "doubts of " + column,
            all -> doubts(all.withoutMissing(List.of(column)).texts(column), column))
        .forEach(data::note);
    return true;
  }

  private static List<String> doubts(List<String> cells, String column) {
    List<String> levels = cells.stream().distinct().toList();
    boolean dates = Dates.areMost(levels);
    boolean measured =
        levels.size() > 2
            && 10 * levels.stream().filter(MEASUREMENT.asMatchPredicate()).count()
                >= 9L * levels.size();
    boolean crowded = levels.size() > FEW && 2 * levels.size() > cells.size();
    if (!dates && !measured && !crowded) {
      return List.of();
    }
    String problem =
        Message.of(
            "The column %s holds %s such as %s, which make a factor with %,d levels for %,d rows.",
            Names.quote(column),
            dates ? "dates" : measured ? "numbers with text," : "labels",
            Names.quote(levels.get(0)),
            levels.size(),
            cells.size());
    if (!dates && !measured) {
      return List.of(
          problem + " If they name subjects or groups, give them random effects instead.");
    }
    String remedy =
        Message.of(
            " For a slope, give %s; if they are categories, write factor(%s).",
            dates ? "a column of days or years" : "the bare numbers", column);
    if (crowded) {
      throw new InputException(problem + remedy);
    }
    return List.of(problem + remedy);
  }

  /** Returns each row's place among the levels. */
  public static int[] codes(Inputs data, String name, List<String> levels, List<String> labels) {
    if (levels.size() > MOST) {
      throw new InputException(
          Message.of(
              "The factor %s has %,d levels, and at most %,d are allowed. If they are groups, give them effects, as in (1 | group).",
              Names.quote(name), levels.size(), MOST));
    }
    nearTwins(levels)
        .ifPresent(
            twins ->
                data.note(
                    "The levels "
                        + twins
                        + " of "
                        + Names.quote(name)
                        + " differ only in case or spelling; spell them alike if they are one."));
    // A column of Yes and yes may be spelt either way in one group of a batch.
    Map<String, Integer> codes = new HashMap<>();
    IntStream.range(0, levels.size())
        .forEach(code -> codes.put(levels.get(code).toLowerCase(Locale.ROOT), code));
    IntStream.range(0, levels.size()).forEach(code -> codes.put(levels.get(code), code));
    int[] places = new int[labels.size()];
    for (int row = 0; row < places.length; row++) {
      Integer code =
          codes.getOrDefault(labels.get(row), codes.get(labels.get(row).toLowerCase(Locale.ROOT)));
      if (code == null) {
        throw new InputException(
            Message.of(
                "%s, column %s: the level %s was not in the fit, so it has no coefficient; the levels are %s.",
                data.describeRow(row),
                Names.quote(name),
                Names.quote(labels.get(row)),
                Names.some(levels.stream().map(Names::quote).toList(), 12)));
      }
      places[row] = code;
    }
    return places;
  }

  private static Optional<String> nearTwins(List<String> levels) {
    return Names.nearTwins(levels)
        .map(pair -> Names.quote(pair.get(0)) + " and " + Names.quote(pair.get(1)));
  }

  /** Tells of the levels that only other groups of a batch have. */
  public static void noteAbsent(Inputs data, String name, List<String> levels, int[] codes) {
    BitSet present = new BitSet();
    Arrays.stream(codes).forEach(present::set);
    List<String> absent =
        IntStream.range(0, levels.size())
            .filter(code -> !present.get(code))
            .mapToObj(code -> Names.quote(levels.get(code)))
            .toList();
    if (!absent.isEmpty()) {
      data.note(
          Message.of(
              "No row here has %s in %s%s",
              Names.some(absent, MOST_NAMED),
              Names.quote(name),
              present.get(0)
                  ? ", so a coefficient for that comes from its prior alone."
                  : ". Without the baseline, the data inform only the differences between the other levels, and not the intercept or any one coefficient."));
    }
  }
}
