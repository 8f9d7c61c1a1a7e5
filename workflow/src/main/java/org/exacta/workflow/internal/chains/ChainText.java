package org.exacta.workflow.internal.chains;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.exacta.error.InputException;
import org.exacta.workflow.internal.text.Text;

/**
 * A chain file, read once from its start and never held whole: first the comments at its top and
 * its first line of content, then the rest.
 *
 * <p>Numbers are ASCII, so bytes are read as they are. Only names are decoded: as UTF-8, or failing
 * that as Windows-1252. UTF-16 needs a byte-order mark.
 */
final class ChainText implements AutoCloseable {
  /** MrBayes's run number, or the separator as Excel declares it. */
  private static final Pattern PREAMBLE = Pattern.compile("\\[\\s*ID:.*]\\s*|sep=.");

  private static final int LONGEST_LINE = 32_000_000;

  final Path path;

  /** The comments above the first line of content. */
  final List<String> comments = new ArrayList<>();

  /** What follows the first line of content. */
  final BufferedReader rest;

  private final boolean utf16;

  /** The first line of content, which is empty if there is none, and its number from 1. */
  String first = "";

  long firstNumber;
  private char last = '\n';

  ChainText(Path path) throws IOException {
    this.path = path;
    InputStream bytes = new BufferedInputStream(open(path));
    try {
      bytes.mark(2);
      boolean gzip = bytes.read() == 0x1F && bytes.read() == 0x8B;
      bytes.reset();
      bytes = gzip ? new BufferedInputStream(new GZIPInputStream(bytes)) : bytes;
      bytes.mark(3);
      String start = new String(bytes.readNBytes(3), StandardCharsets.ISO_8859_1);
      utf16 = start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF");
      if (!start.equals("\u00EF\u00BB\u00BF")) {
        bytes.reset();
      }
      Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1;
      rest = new BufferedReader(new LineWatcher(new InputStreamReader(bytes, charset)));
      readTop();
    } catch (IOException | InputException e) {
      bytes.close();
      throw e;
    }
  }

  /** Opens a pipe as a plain stream, since a channel would ask for its position. */
  private static InputStream open(Path path) throws IOException {
    return Files.exists(path) && !Files.isRegularFile(path)
        ? new FileInputStream(path.toFile())
        : Files.newInputStream(path);
  }

  private void readTop() throws IOException {
    for (String line = rest.readLine(); line != null; line = rest.readLine()) {
      firstNumber++;
      if (line.indexOf(0) >= 0) {
        throw new InputException(
            path + " is not a text file; unpack it, or save the draws as CSV.");
      }
      if (line.startsWith("#") || PREAMBLE.matcher(line).matches()) {
        comments.add(line.replaceFirst("^#", "").strip());
      } else if (!line.isBlank()) {
        first = line;
        return;
      }
    }
  }

  /** Returns the last character of the file, once it has all been read. */
  char lastCharacter() {
    return last;
  }

  /** Tells whether the last line has its line break, once the file has all been read. */
  boolean endsLine() {
    return last == '\n' || last == '\r';
  }

  /** Decodes a name, and takes out what could steer a terminal or reorder a line. */
  String name(String raw) {
    String text = raw;
    if (!utf16) {
      byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return Text.oneLine(Normalizer.normalize(text, Normalizer.Form.NFC))
        .replace('\u00A0', ' ')
        .strip();
  }

  InputException fault(long line, String problem) {
    return new InputException(path + ", line " + line + ": " + problem + ".");
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  /**
   * Remembers the last character, and refuses a line past the limit before it is held whole. Once
   * it has met the end of the file it stays there, though a sampler may write on.
   */
  private final class LineWatcher extends FilterReader {
    private boolean ended;
    private long line = 1;
    private int length;

    LineWatcher(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int most) throws IOException {
      int count = ended ? -1 : super.read(buffer, offset, most);
      ended = count < 0;
      for (int i = offset; i < offset + count; i++) {
        char next = buffer[i];
        if (next == '\n' || next == '\r') {
          line += next == '\n' && last == '\r' ? 0 : 1;
          length = 0;
        } else if (++length > LONGEST_LINE) {
          String problem = "the line is longer than the limit of " + Text.count(LONGEST_LINE);
          throw fault(line, problem + " characters; give a chain file with one draw on each line");
        }
        last = next;
      }
      return count;
    }
  }
}
