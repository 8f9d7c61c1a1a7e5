package org.exacta.workflow.internal.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes rows of cells as CSV. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@]");

  /**
   * What could steer a terminal or reorder a line, and a backslash that would otherwise read as the
   * escape for one.
   */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]|\\\\(?=u[0-9A-F]{4})");

  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9A-F]{4})");

  private CsvText() {}

  /**
   * Returns a user's text as a cell that no spreadsheet runs and no terminal obeys. Different texts
   * give different cells: a control character is written as in Java, and whatever looks like a
   * formula gains an apostrophe, even if it has some.
   */
  public static String cell(String text) {
    String safe = escaped(text);
    return FORMULA.matcher(safe).lookingAt() && Numbers.parseDecimal(safe).isEmpty()
        ? "'" + safe
        : safe;
  }

  /** Returns the text with only its control characters escaped. */
  public static String escaped(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(
            found -> String.format(Locale.ROOT, "\\\\u%04X", (int) found.group().charAt(0)));
  }

  /** Undoes {@link #cell}. */
  public static String text(String cell) {
    String safe =
        cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    return ESCAPE
        .matcher(safe)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  public static String of(List<String> header, Stream<List<String>> rows) {
    StringWriter text = new StringWriter();
    write(header, rows, text);
    return text.toString();
  }

  /** Leaves the writer open. */
  public static void write(List<String> header, Stream<List<String>> rows, Writer out) {
    try {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
      csv.writeRecord(header);
      rows.forEachOrdered(csv::writeRecord);
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
