package org.exacta.workflow.internal.chains;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.FileErrors;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.Text;

/** Writes chains as Tracer reads them: a tab-separated log each, with states 0, 1, 2, ... */
public final class TracerLog {
  /** Marks an export, from which Exacta's own reader then drops no burn-in. */
  static final String MARK = "Written by Exacta, without warm-up: set the burn-in to 0.";

  private static final String FAULT = "Not converged: ";
  private static final String DOUBT = "Inconclusive: ";
  private static final Pattern LOG = Pattern.compile("chain-[1-9][0-9]*\\.log");

  private TracerLog() {}

  /** Writes {@code chain-1.log} and so on into a folder, and returns their paths. */
  public static List<Path> write(
      Draws draws, Reservations reservations, List<Path> sources, Path folder, boolean replace) {
    FileErrors.local(folder);
    List<String> comments = new ArrayList<>(List.of(MARK));
    reservations.faults().forEach(fault -> comments.add(FAULT + fault));
    reservations.doubts().forEach(doubt -> comments.add(DOUBT + doubt));
    List<Path> files =
        IntStream.rangeClosed(1, draws.chainCount())
            .mapToObj(id -> folder.resolve("chain-" + id + ".log"))
            .toList();
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      String place = Message.forCommand() ? Message.option("out") : "folder";
      List<Path> earlier = RunFolder.list(folder, LOG.asMatchPredicate());
      for (Path file : earlier) {
        for (Path source : sources) {
          if (Files.isSameFile(source, file)) {
            throw new InputException(
                Message.of("%s is among the files to read; choose another %s.", file, place));
          }
        }
        // A sampler's own log may have such a name.
        boolean ours = isOurs(file);
        if (ours ? !replace : files.contains(file)) {
          String how = Message.forCommand() ? Message.of("add --force to ") : "";
          String otherwise = ours ? ", or " + how + "replace the earlier export" : "";
          throw new InputException(
              file + " exists already. Choose another " + place + otherwise + ".");
        }
      }
      for (Path file : earlier) {
        if (isOurs(file)) {
          Files.delete(file);
        }
      }
      List<double[][]> variables =
          IntStream.range(0, draws.names().size()).mapToObj(draws::chains).toList();
      for (int chain = 0; chain < files.size(); chain++) {
        write(comments, draws.names(), variables, chain, files.get(chain));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
    return files;
  }

  /** Reads the reservations that an export was written with. */
  static void readReservations(ChainText source, Notes notes) {
    for (String comment : source.comments) {
      if (comment.startsWith(FAULT)) {
        notes.fault(source.name(comment.substring(FAULT.length())));
      } else if (comment.startsWith(DOUBT)) {
        notes.doubt(source.name(comment.substring(DOUBT.length())));
      }
    }
  }

  private static boolean isOurs(Path file) throws IOException {
    try (ChainText source = new ChainText(file)) {
      return source.comments.contains(MARK);
    }
  }

  /** Tracer knows no quotes, and reads numbers as Java writes them. */
  private static void write(
      List<String> comments, List<String> names, List<double[][]> variables, int chain, Path file)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (String comment : comments) {
        out.write("# " + Text.oneLine(comment) + "\n");
      }
      out.write("state");
      for (String name : names) {
        out.write("\t" + CsvText.cell(Text.oneLine(name).replace('"', '\'')));
      }
      out.write('\n');
      for (int draw = 0; draw < variables.get(0)[chain].length; draw++) {
        out.write(Integer.toString(draw));
        for (double[][] variable : variables) {
          double value = variable[chain][draw];
          out.write('\t');
          out.write(Double.isFinite(value) ? Numbers.format(value) : Double.toString(value));
        }
        out.write('\n');
      }
    }
  }
}
