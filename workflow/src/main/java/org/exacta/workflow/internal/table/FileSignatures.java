package org.exacta.workflow.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;

/** Recognises, by their first bytes, the files that people mistake for tables of text. */
final class FileSignatures {
  private record Kind(String start, String description) {}

  private static final String SAVE = "; save the sheet as CSV or .xlsx";
  private static final String UNPACK = "; unpack it";
  private static final String EXPORT = "; export the table as CSV";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "PK\\x03\\x04.*opendocument\\.spreadsheet", "an OpenDocument workbook (.ods)" + SAVE),
          new Kind(
              "\\xD0\\xCF\\x11\\xE0",
              "an Excel workbook that is old (.xls) or has a password, or another Office file"
                  + SAVE),
          new Kind("BZh[1-9]1AY&SY", "compressed with bzip2" + UNPACK),
          new Kind("\\xFD7zXZ", "compressed with xz" + UNPACK),
          new Kind("\\x28\\xB5\\x2F\\xFD", "compressed with zstd" + UNPACK),
          new Kind("PAR1\\x15", "a Parquet file" + EXPORT),
          new Kind("SQLite format 3\\x00", "an SQLite database" + EXPORT),
          new Kind("%PDF-", "a PDF document" + EXPORT),
          new Kind("\\{\\\\rtf", "rich text; save it as plain text"),
          new Kind(
              "(\\xEF\\xBB\\xBF)?\\s*+(?i:<\\?xml|<!doctype html|<html)", "HTML or XML" + EXPORT));

  private FileSignatures() {}

  static boolean isZip(byte[] bytes) {
    return bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
  }

  static boolean isGzip(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
  }

  static void refuseBinary(byte[] start, String name) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    for (Kind kind : KINDS) {
      if (Pattern.compile(kind.start, Pattern.DOTALL).matcher(text).lookingAt()) {
        boolean pipes = Message.forCommand() && kind.description.endsWith(UNPACK);
        String advice = pipes ? Message.of(", or pipe it unpacked to --data -.") : ".";
        throw new InputException(
            name + " is not a table of text: it is " + kind.description + advice);
      }
    }
    if (!isZip(start)
        && !isGzip(start)
        && text.contains("\0".repeat(8))) { // No encoding of text has so many in a row.
      throw binary(name);
    }
  }

  static InputException binary(String name) {
    return new InputException(
        Message.of(
            "%s is not a table of text: it holds binary data. Export the table as CSV, or give --encoding if it is text.",
            name));
  }
}
