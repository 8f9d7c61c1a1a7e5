package org.exacta.workflow.internal;

import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The open chain files of a run: one for each chain, or none when no folder is written. */
public record ChainFiles(List<StanCsvWriter> writers) implements AutoCloseable {
  /** Returns a chain's writer, if there are any. */
  public @Nullable StanCsvWriter writer(int chain) {
    return writers.isEmpty() ? null : writers.get(chain);
  }

  /** Brings every file up to date. */
  public void flush() {
    writers.forEach(StanCsvWriter::flush);
  }

  /** Closes every file, even if one fails. */
  @Override
  public void close() {
    UncheckedIOException failure = null;
    for (StanCsvWriter writer : writers) {
      try {
        writer.close();
      } catch (UncheckedIOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
