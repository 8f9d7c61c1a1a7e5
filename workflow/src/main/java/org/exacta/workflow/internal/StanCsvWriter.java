package org.exacta.workflow.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Streams one chain to a Stan CSV file. It serves one thread at a time. */
public final class StanCsvWriter {
  private static final int BUFFER = 1 << 16;

  /** What the chains of a run have in common. */
  public record Header(
      String model,
      List<String> names,
      int warmUpIterations,
      double warmUpSeconds,
      int thin,
      long seed) {}

  private final Path path;
  private final Header header;
  private final RandomAccessFile file;
  private final StringBuilder pending = new StringBuilder();
  private final int countOffset;
  private final long opened = System.nanoTime();
  private long rows;
  private double[] lastValues = new double[0];
  private String lastText = "";

  StanCsvWriter(Path path, int id, Header header) throws IOException {
    this.path = path;
    this.header = header;
    file = new RandomAccessFile(Files.createFile(path).toFile(), "rw");
    pending
        .append("# model = ")
        .append(header.model().replaceAll("[^A-Za-z0-9_-]", "_"))
        .append("\n# method = sample\n# num_samples = ");
    countOffset = pending.length();
    pending
        .append(countField())
        .append("\n# num_warmup = ")
        .append(header.warmUpIterations())
        .append("\n# save_warmup = 0\n# thin = ")
        .append(header.thin())
        .append("\n# algorithm = rwm\n# metric = unit_e\n# id = ")
        .append(id)
        .append("\n# seed = ")
        .append(header.seed())
        .append("\nlp__,accept_stat__,")
        .append(String.join(",", header.names()))
        .append('\n');
  }

  /** Adds a row. Passing the previous row's array again, unchanged, saves formatting it. */
  public void write(double logTarget, double acceptance, double[] values) {
    pending.append(Numbers.format(logTarget)).append(',').append(Numbers.format(acceptance));
    if (values == lastValues) {
      pending.append(lastText);
    } else {
      int from = pending.length();
      for (double value : values) {
        pending.append(',').append(Numbers.format(value));
      }
      lastValues = values;
      lastText = pending.substring(from);
    }
    pending.append('\n');
    rows++;
    if (pending.length() > BUFFER) {
      flush();
    }
  }

  /** Writes the pending rows, and brings {@code num_samples} up to date in place. */
  void flush() {
    try {
      file.seek(file.length());
      file.write(pending.toString().getBytes(StandardCharsets.ISO_8859_1));
      pending.setLength(0);
      file.seek(countOffset);
      file.write(countField().getBytes(StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void close() {
    double sampling = (System.nanoTime() - opened) / 1e9;
    pending.append(
        String.format(
            Locale.ROOT,
            "#  Elapsed Time: %.3f seconds (Warm-up)\n#                %.3f seconds (Sampling)\n#                %.3f seconds (Total)\n",
            header.warmUpSeconds(),
            sampling,
            header.warmUpSeconds() + sampling));
    try (file) {
      flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Padded to a fixed width, so that it can be rewritten without moving the rows. */
  private String countField() {
    String count = Long.toString(rows * header.thin());
    return count + " ".repeat(19 - count.length());
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Cannot write "
            + path
            + ": "
            + cause.getMessage()
            + ". Free some space, or choose another --out.",
        cause);
  }
}
