package org.exacta.workflow.internal.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Writes rows of cells as CSV. */
public final class CsvText {
  private CsvText() {}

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
