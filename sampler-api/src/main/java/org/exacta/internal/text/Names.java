package org.exacta.internal.text;

import static java.util.Comparator.comparingDouble;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.error.InputException;

/** Words the errors about names that a user mistyped. */
public final class Names {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_QUOTED = 60;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=\\p{L})[\\s_-]++(?=\\p{L})");

  private Names() {}

  /** Returns the error for a name of this kind, such as "column", that is not among the valid. */
  public static InputException unknown(String kind, String name, Collection<String> valid) {
    String message = "Unknown " + kind + " " + quote(name) + ". ";
    if (valid.isEmpty()) {
      return new InputException(message + "There are none to choose from; leave it out.");
    }
    List<String> listed = valid.stream().limit(MOST_LISTED).map(Names::printable).toList();
    String rest =
        valid.size() > MOST_LISTED ? " and " + (valid.size() - MOST_LISTED) + " more." : ".";
    return new InputException(
        message + suggestion(name, valid) + "Valid: " + String.join(", ", listed) + rest);
  }

  /** Returns the place of a name in a list, or throws the error of {@link #unknown}. */
  public static int indexOf(String kind, String name, List<String> valid) {
    int index = valid.indexOf(name);
    if (index < 0) {
      throw unknown(kind, name, valid);
    }
    return index;
  }

  /** Returns "Did you mean ...? " with the nearest candidate, or nothing if none is close. */
  public static String suggestion(String name, Collection<String> candidates) {
    return nearest(name, candidates).map(near -> "Did you mean " + quote(near) + "? ").orElse("");
  }

  /** Returns the nearest candidate, ignoring case, unless it differs in most of its characters. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    String wanted = name.toLowerCase(Locale.ROOT);
    ToDoubleFunction<String> distance =
        other ->
            (double) editDistance(wanted, other.toLowerCase(Locale.ROOT))
                / Math.max(1, Math.max(name.length(), other.length()));
    return candidates.stream()
        .filter(other -> distance.applyAsDouble(other) < 0.7)
        .min(comparingDouble(distance).thenComparingInt(other -> editDistance(name, other)));
  }

  /** Returns a choice's name as the command line spells it. */
  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Joins the first few of many names, and counts the rest. */
  public static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? Message.of(" and %,d more", names.size() - most) : "");
  }

  /** Quotes a user's text so that it stays on one short line. */
  public static String quote(String text) {
    return "'" + printable(text) + "'";
  }

  private static String printable(String text) {
    String shown =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  /** Returns the Levenshtein distance, keeping one row of its table at a time. */
  private static int editDistance(String first, String second) {
    int[] row = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 0; i < first.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < second.length(); j++) {
        int replace = diagonal + (first.charAt(i) == second.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[second.length()];
  }

  /**
   * Returns the first two labels that differ only in case, in the spaces between words, or as 7 and
   * 7.0 do.
   */
  public static Optional<List<String>> nearTwins(List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String stem = label.endsWith(".0") ? label.substring(0, label.length() - 2) : label;
      String twin =
          seen.put(BETWEEN_WORDS.matcher(stem.toLowerCase(Locale.ROOT)).replaceAll(""), label);
      if (twin != null) {
        return Optional.of(List.of(twin, label));
      }
    }
    return Optional.empty();
  }
}
