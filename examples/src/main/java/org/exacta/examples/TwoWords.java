package org.exacta.examples;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.Setting;

/** Reads a response that is counts, or two words such as dead and alive. */
final class TwoWords {
  static final Setting SUCCESS =
      new Setting(
          "success",
          "optional: which of two words counts as 1; by default, the second in alphabetical order");

  private TwoWords() {}

  static int[] successes(Inputs data, String response) {
    Optional<String> given = data.optionalSetting("success");
    List<String> words =
        data.shared(
            "words of " + response,
            all -> words(all.withoutMissing(List.of(response)), response, given.isPresent()));
    if (words.isEmpty()) {
      return data.counts(response);
    }
    String listed =
        "'"
            + String.join("', '", words.subList(0, Math.min(4, words.size())))
            + (words.size() > 4 ? "' and more" : "'");
    if (words.size() != 2 || words.stream().anyMatch(word -> word.matches("(?i)n/?a|null"))) {
      throw new InputException(
          "The response '"
              + response
              + "' holds "
              + listed
              + ", but it needs counts or exactly two outcomes; correct its spelling, or code it as 0 and 1.");
    }
    String success = given.orElse(words.get(1));
    if (!words.contains(success)) {
      throw new InputException(
          "The setting success is '"
              + success
              + "', but the response holds "
              + listed
              + "; give one of those.");
    }
    String failure = words.get(1 - words.indexOf(success));
    data.note(
        "In the response, '"
            + success
            + "' counts as 1 and '"
            + failure
            + "' as 0; success="
            + failure
            + " turns that round.");
    List<String> cells = data.texts(response);
    for (int row = 0; row < cells.size(); row++) {
      if (words.stream().noneMatch(cells.get(row)::equalsIgnoreCase)) {
        throw new InputException(
            "The response in " + data.describeRow(row) + " is none of " + listed + "; correct it.");
      }
    }
    return cells.stream().mapToInt(cell -> cell.equalsIgnoreCase(success) ? 1 : 0).toArray();
  }

  /**
   * Returns the response's words, apart from case. There are none if it reads as counts, as yes and
   * no do, and no word was chosen.
   */
  private static List<String> words(Inputs data, String response, boolean chosen) {
    if (!chosen && (!data.isText(response) || isLogical(data, response))) {
      return List.of();
    }
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    words.addAll(data.texts(response));
    return List.copyOf(words);
  }

  private static boolean isLogical(Inputs data, String response) {
    try {
      return data.counts(response).length > 0;
    } catch (InputException otherWords) {
      return false;
    }
  }
}
