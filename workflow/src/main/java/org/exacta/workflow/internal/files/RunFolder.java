package org.exacta.workflow.internal.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.store.FolderLock;
import org.exacta.workflow.internal.text.FileErrors;

/** The folder that one run is written to. Only the files that a run has are ever replaced. */
public final class RunFolder implements AutoCloseable {
  /** The files that every finished run has, besides its chains and its summary. */
  public static final String RECORD = "run.json";

  public static final String REPORT = "report.html";

  /** The files that only some runs have. */
  public static final String WEIGHTED = "weighted-draws.csv";

  public static final String SERIES = "series-rows.csv";
  public static final String LATENTS = "latents.csv";
  public static final String LATENT_DRAWS = "latent-draws.csv";

  static final Pattern CHAIN = Pattern.compile("chain-[1-9][0-9]{0,8}\\.csv");
  public static final String SUMMARY = "summary.csv";

  public final Path path;
  private final FolderLock lock;

  /** The folders that were made for this run, the innermost first. */
  private final List<Path> created;

  private RunFolder(Path path, FolderLock lock, List<Path> created) {
    this.path = path;
    this.lock = lock;
    this.created = created;
  }

  /** Takes a folder for one run to write to, and makes it if need be. */
  public static RunFolder open(Path path, Consumer<String> notes) {
    List<Path> missing = new ArrayList<>();
    Path existing = path.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      missing.add(existing);
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          Message.of(
              "Cannot write a run to %s: %s is not a writable folder. Choose another --out.",
              path, existing));
    }
    try {
      if (!missing.isEmpty()) {
        Files.createDirectories(path);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write a run to", path, e);
    }
    return new RunFolder(path, FolderLock.acquire(path, notes), missing);
  }

  /** Refuses a folder with an old run, unless it may be replaced, or with a file in the way. */
  public void requireRoom(boolean replace) {
    List<Path> files = list(path, RunFiles::reserved);
    for (Path file : files) {
      if (!RunFiles.ours(file)) {
        throw new InputException(
            Message.of(
                "%s is in the way. Exacta did not write it, or it has been edited, so not even --force removes it. Move it, and try again.",
                file));
      }
    }
    if (!replace && !files.isEmpty()) {
      throw new InputException(
          Message.of(
              "%s holds an earlier run (%s). Choose another --out, add --force to replace it, or go on with it by 'exacta resume'.",
              path, files.get(0).getFileName()));
    }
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

  /** Returns the file of a chain, counted from 0. */
  public Path chain(int index) {
    return path.resolve("chain-" + (index + 1) + ".csv");
  }

  /**
   * Removes a run's files with such names. The record goes first, since it vouches for the rest.
   */
  public void remove(Predicate<String> names) {
    requireRoom(true);
    Disk.delete(path.resolve(RECORD));
    list(path, name -> name.endsWith(Disk.PARTIAL) || (RunFiles.reserved(name) && names.test(name)))
        .forEach(Disk::delete);
  }

  /** Marks the run as unfinished. Its earlier results stay until there are new ones. */
  public void reopen() {
    remove(name -> false);
  }

  /** Writes one of the files that only some runs have. */
  public void write(String name, Consumer<CsvWriter> content) {
    Disk.replace(
        path.resolve(name),
        stream -> {
          try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream)) {
            content.accept(out);
          }
        });
  }

  /** Writes the summary, the report and then the record, whose presence marks a finished run. */
  public void finish(String summary, String report, String record) {
    writeText(SUMMARY, summary);
    writeText(REPORT, report);
    writeText(RECORD, record);
  }

  private void writeText(String name, String text) {
    Disk.replace(path.resolve(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Lets go of the folder. One that was made for nothing is removed. */
  @Override
  public void close() {
    lock.close();
    created.forEach(folder -> folder.toFile().delete());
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
