package org.exacta.workflow.internal.source;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Groups;
import org.exacta.workflow.internal.table.Sheet;

/** Finds labels that look like slips. Any text may be a label, so a slip makes a group unseen. */
final class LabelDoubts {
  /** Words are odd where at most one label in so many is a word. */
  private static final int LABELS_PER_ODD_WORD = 10;

  private LabelDoubts() {}

  static List<String> of(Groups groups) {
    List<String> labels = IntStream.range(0, groups.unitCount()).mapToObj(groups::label).toList();
    return Stream.of(nearTwins(labels), wordAmongNumbers(labels))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> nearTwins(List<String> labels) {
    return Names.nearTwins(labels)
        .map(
            pair ->
                Message.of(
                    "%s and %s were read as two groups; spell them alike if they are one",
                    Names.quote(pair.get(0)), Names.quote(pair.get(1))));
  }

  private static Optional<String> wordAmongNumbers(List<String> labels) {
    List<String> words = labels.stream().filter(label -> !Sheet.isLikeNumber(label)).toList();
    return words.stream()
        .findFirst()
        .filter(word -> words.size() <= labels.size() / LABELS_PER_ODD_WORD)
        .map(
            word ->
                Names.quote(word)
                    + " was read as a group of its own, among groups that are numbered; correct it if it is a slip");
  }
}
