package org.exacta.workflow.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.Names;
import org.exacta.sampling.Draws;

/**
 * Reads chains from Stan CSV or plain CSV, one file each. Columns are matched by name. Those that
 * end in two underscores describe the sampler, and the nameless one holds R's row names; both are
 * left out.
 */
public final class ChainReader {
  private ChainReader() {}

  /** Reads files or run folders, dropping a share from the start of each chain. */
  public static Draws read(List<Path> paths, double discard) {
    if (!(discard >= 0 && discard < 1)) {
      throw new InputException("--discard is " + discard + "; it must be at least 0 and below 1.");
    }
    List<Path> files =
        paths.stream()
            .flatMap(
                path ->
                    Files.isDirectory(path) ? RunFolder.chainsIn(path).stream() : Stream.of(path))
            .toList();
    if (files.isEmpty()) {
      throw new InputException("No chain files were given; name at least one.");
    }
    if (files.stream().map(path -> path.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new InputException(
          "A chain file is given twice, which would overstate the ESS; name each once.");
    }
    List<Map<String, double[]>> chains = files.stream().map(ChainReader::readOne).toList();
    List<String> names = List.copyOf(chains.get(0).keySet());
    int length = length(chains.get(0));
    for (int i = 1; i < chains.size(); i++) {
      if (!chains.get(i).keySet().equals(chains.get(0).keySet())) {
        throw new InputException(
            files.get(i)
                + " and "
                + files.get(0)
                + " have different columns; summarise chains of one model together.");
      }
      if (length(chains.get(i)) != length) {
        throw new InputException(
            files.get(i)
                + " has "
                + length(chains.get(i))
                + " draws but "
                + files.get(0)
                + " has "
                + length
                + "; cut them to one length.");
      }
    }
    int dropped = BigDecimal.valueOf(discard).multiply(BigDecimal.valueOf(length)).intValue();
    return Draws.of(
        names,
        i ->
            chains.stream()
                .map(
                    chain ->
                        Arrays.copyOfRange(
                            Objects.requireNonNull(chain.get(names.get(i))), dropped, length))
                .toArray(double[][]::new));
  }

  private static int length(Map<String, double[]> chain) {
    return chain.values().iterator().next().length;
  }

  private static Map<String, double[]> readOne(Path path) {
    CsvFile file = CsvFile.readWithComments(path);
    if (file.comments().stream()
        .anyMatch(comment -> comment.matches("save_warmup\\s*=\\s*(1|true).*"))) {
      throw new InputException(
          path + " includes warm-up draws (save_warmup); remove them and that line first.");
    }
    if (file.header().stream().allMatch(name -> Numbers.parseDecimal(name).isPresent())) {
      throw new InputException(
          path + " starts with numbers; add a first line that names the columns.");
    }
    if (file.header().contains(WeightedCsv.LOG_WEIGHT)) {
      throw new InputException(
          path
              + " holds weighted draws, which are not a chain; summarise it alone, under the name "
              + RunFolder.WEIGHTED
              + ".");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    variables(file, path).forEach(name -> columns.put(name, numbers(file, name)));
    return columns;
  }

  static List<String> variables(CsvFile file, Path path) {
    List<String> names =
        file.header().stream().filter(name -> !name.isEmpty() && !name.endsWith("__")).toList();
    if (names.isEmpty()) {
      throw new InputException(
          path + " has no variables to summarise; check that it is a chain file.");
    }
    return names;
  }

  static double[] numbers(CsvFile file, String name) {
    List<String> cells = file.column(name);
    double[] values = new double[cells.size()];
    Arrays.setAll(
        values,
        row ->
            Numbers.parseDecimal(cells.get(row))
                .orElseGet(() -> special(file, row, name, cells.get(row))));
    return values;
  }

  private static double special(CsvFile file, int row, String column, String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "na", "nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity" -> POSITIVE_INFINITY;
      case "-inf", "-infinity" -> NEGATIVE_INFINITY;
      default ->
          throw file.badCell(
              row,
              column,
              Names.quote(cell)
                  + " is not a number; a chain file is comma-separated numbers under a header");
    };
  }
}
