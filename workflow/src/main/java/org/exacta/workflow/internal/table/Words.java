package org.exacta.workflow.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Normalises the text of cells, and recognises the words for missing, true and infinite. */
public final class Words {
  /** The words for false and true, in lower case. */
  public record Logical(String no, String yes) {
    /** Returns 0 or 1, or NaN for another word. */
    public double value(String cell) {
      return cell.equalsIgnoreCase(no) ? 0 : cell.equalsIgnoreCase(yes) ? 1 : Double.NaN;
    }

    boolean allows(String cell) {
      return !Double.isNaN(value(cell)) || isGap(cell);
    }
  }

  private static final List<Logical> LOGICALS =
      List.of(
          new Logical("false", "true"),
          new Logical("no", "yes"),
          new Logical("f", "t"),
          new Logical("n", "y"));

  private static final Set<String> MISSING = Set.of("", "NA", "NaN", "nan", ".", "<NA>");
  private static final Set<String> GAPS = Set.of("", "na", "nan", ".", "<na>", "n/a", "#n/a");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL|UNSAVED)!)");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+\u2212-]?inf(inity)?");
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F]");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private Words() {}

  /** Makes text that looks the same equal, so that one label cannot become two groups. */
  static String clean(String cell) {
    if (isAscii(cell)) {
      return cell.strip();
    }
    StringBuilder plain =
        new StringBuilder(
            Normalizer.normalize(INVISIBLE.matcher(cell).replaceAll(""), Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace('\uFF0E', '.'));
    for (int i = 0; i < plain.length(); i++) {
      if (Character.isDigit(plain.charAt(i))) {
        plain.setCharAt(i, Character.forDigit(Character.digit(plain.charAt(i), 10), 10));
      }
    }
    return plain.toString().strip();
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 128) {
        return false;
      }
    }
    return true;
  }

  /** Returns a name in a form that ignores case, stray spaces and a leading #. */
  static String fold(String name) {
    return SPACES
        .matcher(clean(name.startsWith("#") ? name.substring(1) : name))
        .replaceAll(" ")
        .replace('\u0130', 'i') // The Turkish capital of i.
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }

  /** Tells whether a cell can be neither a number nor a label. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell) || isSpreadsheetError(cell);
  }

  /** Tells whether a cell among numbers says that there was no observation. */
  public static boolean isGap(String cell) {
    return cell.length() <= 4 && GAPS.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean isInfinity(String cell) {
    return INFINITY.matcher(cell).matches();
  }

  static boolean isSpreadsheetError(String cell) {
    return cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches();
  }

  /** Tells whether a line starts with a spreadsheet's error, and so is no comment. */
  public static boolean startsWithSpreadsheetError(String line) {
    return SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  /** Returns the pair of words that a column uses, if it has nothing else but gaps. */
  public static Optional<Logical> logical(List<String> cells) {
    return LOGICALS.stream().filter(pair -> cells.stream().allMatch(pair::allows)).findFirst();
  }
}
