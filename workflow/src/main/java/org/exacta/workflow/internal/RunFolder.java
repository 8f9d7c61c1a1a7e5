package org.exacta.workflow.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.error.InputException;

/** The folder that one run is written to. Only the files that a run has are ever replaced. */
public final class RunFolder {
  /** The files that every finished run has, besides its chains and its summary. */
  public static final String RECORD = "run.json";

  public static final String REPORT = "report.html";

  /** The files that only some runs have. */
  public static final String WEIGHTED = "weighted-draws.csv";

  public static final String LATENTS = "latents.csv";
  public static final String LATENT_DRAWS = "latent-draws.csv";

  private static final Pattern CHAIN = Pattern.compile("chain-[1-9][0-9]{0,8}\\.csv");
  private static final String SUMMARY = "summary.csv";

  private final Path path;
  private final boolean replace;

  private RunFolder(Path path, boolean replace) {
    this.path = path;
    this.replace = replace;
  }

  /** Checks that a run could be written here, without changing anything. */
  public static RunFolder check(Path path, boolean replace) {
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "Cannot write a run to "
              + path
              + ": "
              + existing
              + " is not a writable folder. Choose another --out.");
    }
    RunFolder folder = new RunFolder(path, replace);
    folder.filesToReplace();
    return folder;
  }

  /** Returns a folder's chain files, in order. */
  public static List<Path> chainsIn(Path folder) {
    List<Path> chains = list(folder, CHAIN.asMatchPredicate());
    if (chains.isEmpty()) {
      throw new InputException(
          folder + " holds no chain-1.csv; give a run folder, or the chain files themselves.");
    }
    return chains;
  }

  /** Removes an earlier run, if that was allowed, and opens the chain files. */
  public ChainFiles begin(int chains, StanCsvWriter.Header header) {
    List<StanCsvWriter> writers = new ArrayList<>();
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      for (Path file : filesToReplace()) {
        Files.delete(file);
      }
      for (int id = 1; id <= chains; id++) {
        writers.add(new StanCsvWriter(path.resolve("chain-" + id + ".csv"), id, header));
      }
    } catch (IOException e) {
      new ChainFiles(writers).close();
      throw FileErrors.cannot("write a run to", path, e);
    }
    return new ChainFiles(writers);
  }

  /** Writes one of the files that only some runs have. */
  public void write(String name, Consumer<CsvWriter> content) {
    try (CsvWriter out =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(path.resolve(name))) {
      content.accept(out);
    } catch (IOException e) {
      throw unfinished(e);
    } catch (UncheckedIOException e) {
      throw unfinished(Objects.requireNonNull(e.getCause()));
    }
  }

  /** Writes the summary, the report and then the record, whose presence marks a finished run. */
  public void finish(String summary, String report, String record) {
    try {
      Files.writeString(path.resolve(SUMMARY), summary);
      Files.writeString(path.resolve(REPORT), report);
      Files.writeString(path.resolve(RECORD), record);
    } catch (IOException e) {
      throw unfinished(e);
    }
  }

  private UncheckedIOException unfinished(IOException cause) {
    return new UncheckedIOException(
        "Cannot finish the run in "
            + path
            + ": "
            + cause.getMessage()
            + ". The chain files are complete.",
        cause);
  }

  private List<Path> filesToReplace() {
    List<Path> files =
        Files.isDirectory(path)
            ? list(
                path,
                CHAIN
                    .asMatchPredicate()
                    .or(Set.of(SUMMARY, RECORD, REPORT, WEIGHTED, LATENTS, LATENT_DRAWS)::contains))
            : List.of();
    if (!replace && !files.isEmpty()) {
      throw new InputException(
          path
              + " holds an earlier run ("
              + files.get(0).getFileName()
              + "). Choose another --out, or add --force to replace it.");
    }
    return files;
  }

  /** Lists a folder. Shorter names sort first, which puts chain-2 before chain-10. */
  public static List<Path> list(Path folder, Predicate<String> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(wanted)
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .map(folder::resolve)
          .toList();
    } catch (IOException e) {
      throw FileErrors.cannot("list", folder, e);
    }
  }
}
