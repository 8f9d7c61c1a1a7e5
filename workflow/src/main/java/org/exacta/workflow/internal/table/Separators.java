package org.exacta.workflow.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the separator: the one under which a header fits the rows, and most cells are numbers. */
final class Separators {
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\w\"])\"?[,;\\t ]*+");

  private Separators() {}

  /** Returns the separator that a line such as Excel's {@code sep=;} declares. */
  static Optional<Character> declaredBy(String line) {
    Matcher declared = DECLARED.matcher(line);
    return declared.matches() && declared.group(1).length() == 1 && !line.contains("\n")
        ? Optional.of(declared.group(1).charAt(0))
        : Optional.empty();
  }

  static Shape detect(Sample sample, Hints hints) {
    // Of equals, max keeps the first. Commas come late, since they may be decimal marks.
    List<Shape> shapes =
        Stream.of('\t', ';', '|', ',', ' ')
            .filter(sample::has)
            .map(separator -> shape(sample, separator, hints))
            .filter(shape -> shape.width() > 1)
            .toList();
    Optional<Shape> best =
        shapes.stream()
            .filter(shape -> shapes.stream().noneMatch(other -> other.refutes(shape)))
            .max(Comparator.comparingInt(Separators::fit).thenComparingDouble(Shape::numberShare));
    if (best.isPresent() && (best.get().headerFits() || hints.rowNames())) {
      return best.get();
    }
    Shape single = shape(sample, Hints.NO_SEPARATOR, hints);
    return best.filter(
            shape ->
                shape.numberShare() > single.numberShare()
                    || shape.header().filter(header -> header.size() > 1).isPresent()
                    || (shape.separator() != ' ' && single.numberShare() == 0))
        .orElse(single);
  }

  static Shape shape(Sample sample, char separator, Hints hints) {
    return new Shape(sample.rows(separator), separator, hints.headerLine() != null);
  }

  /** Names and labels hold spaces, so spaces that fit say less than another separator that does. */
  private static int fit(Shape shape) {
    if (shape.headerFits()) {
      return shape.separator() == ' ' ? 2 : 3;
    }
    return shape.headerIsShort() ? 1 : 0;
  }
}
