package org.exacta.workflow.internal.table;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.text.Heap;
import org.exacta.workflow.internal.text.Sha256;

/**
 * A table as it was read, with what a run keeps of where it came from.
 *
 * @param path as the user gave it, or {@code -} for a stream
 * @param streamed the bytes, if they came from a stream and so cannot be read again
 * @param notices what was guessed or skipped
 */
public record DataFile(
    String path,
    FormatFlags format,
    String sha256,
    Optional<byte[]> streamed,
    Sheet sheet,
    List<String> notices) {
  private static final int COLUMN_HASH_BYTES = 8;

  public static DataFile read(Path path, FormatFlags format) {
    return read(Source.read(path), path.toString(), format);
  }

  /** Reads UTF-8 text with commas, which is then treated as if it had been piped in. */
  public static DataFile ofCsv(byte[] bytes) {
    Map<String, String> flags =
        Map.of("encoding", "UTF-8", "separator", ",", "decimal", ".", "header-line", "1");
    return read(new Source("the table", bytes, true), "-", FormatFlags.parse(flags));
  }

  private static DataFile read(Source input, String path, FormatFlags format) {
    List<String> notices = new ArrayList<>();
    Sheet sheet;
    try {
      sheet = sheet(input.unpacked(), format, notices::add);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted(input.name(), e);
    }
    Optional<byte[]> streamed = input.streamed() ? Optional.of(input.bytes()) : Optional.empty();
    return new DataFile(
        path, format, Sha256.hex(input.bytes()), streamed, sheet, List.copyOf(notices));
  }

  private static Sheet sheet(Source content, FormatFlags format, Consumer<String> notices) {
    Hints hints = format.hints();
    Optional<String> wanted = format.flag(FormatFlags.SHEET);
    if (!FileSignatures.isZip(content.bytes())) {
      if (wanted.isPresent()) {
        throw new InputException(
            Message.of(
                "%s is text, and only a workbook has sheets; leave out --sheet.", content.name()));
      }
      return Sheet.read(content, hints, notices);
    }
    Source text;
    try {
      text =
          Workbook.read(content, wanted, Objects.requireNonNullElse(hints.decimal(), '.'), notices);
    } catch (NoClassDefFoundError e) {
      throw new InputException(
          content.name()
              + " is a workbook or a zip archive. To read workbooks, add the dependency org.dhatim:fastexcel-reader:0.20.2; or save the sheet as CSV.",
          e);
    }
    return Sheet.read(
        text,
        new Hints(',', hints.decimal(), StandardCharsets.UTF_8, hints.headerLine(), false),
        notices);
  }

  /** Returns a short hash of the cells of each column that has a name, in the table's order. */
  public Map<String, String> columnHashes() {
    Map<String, String> hashes = new LinkedHashMap<>();
    MessageDigest digest = Sha256.start();
    for (int column = 0; column < sheet.header().size(); column++) {
      String name = sheet.header().get(column);
      if (!name.isEmpty()) {
        for (String cell : sheet.column(column)) {
          digest.update(cell.getBytes(StandardCharsets.UTF_8));
          digest.update((byte) 0); // No cell holds this byte, so 1, 23 differs from 12, 3.
        }
        hashes.put(name, HexFormat.of().formatHex(digest.digest(), 0, COLUMN_HASH_BYTES));
      }
    }
    return Collections.unmodifiableMap(hashes);
  }
}
