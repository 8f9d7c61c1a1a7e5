package org.exacta.workflow.internal.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;

/** The format of {@code series-rows.csv}. */
public final class SeriesCsv {
  static final List<String> COLUMNS =
      List.of("row", "series", "time", "log_likelihood", "weight_ess", "noise_share");
  private static final String OBSERVED = "observed.";

  private SeriesCsv() {}

  public static void write(SeriesProfile profile, CsvWriter out) {
    Stream<String> observed =
        IntStream.rangeClosed(1, profile.rows().get(0).observed().size())
            .mapToObj(column -> OBSERVED + column);
    out.writeRecord(Stream.concat(COLUMNS.stream(), observed).toList());
    for (SeriesProfile.Row row : profile.rows()) {
      Stream<Double> figures =
          Stream.concat(
              Stream.of(row.logLikelihood(), row.weightEss(), row.noiseShare()),
              row.observed().stream());
      out.writeRecord(
          Stream.concat(
                  Stream.of(Integer.toString(row.number()), CsvText.cell(row.series()), row.time()),
                  figures.map(Numbers::format))
              .toList());
    }
  }

  /** Reads a run folder's profile, if it has one. */
  public static Optional<SeriesProfile> read(Path folder) {
    Path path = folder.resolve(RunFolder.SERIES);
    if (!Files.isRegularFile(path) || !RunFiles.ours(path)) {
      return Optional.empty();
    }
    CsvFile file = CsvFile.read(path);
    double[] numbers = file.numbers("row");
    List<String> series = file.column("series");
    List<String> times = file.column("time");
    List<double[]> figures = COLUMNS.stream().skip(3).map(file::numbers).toList();
    List<double[]> observed =
        file.header().stream()
            .filter(name -> name.startsWith(OBSERVED))
            .map(file::numbers)
            .toList();
    return Optional.of(
        new SeriesProfile(
            IntStream.range(0, numbers.length)
                .mapToObj(
                    i ->
                        new SeriesProfile.Row(
                            (int) numbers[i],
                            CsvText.text(series.get(i)),
                            times.get(i),
                            figures.get(0)[i],
                            figures.get(1)[i],
                            figures.get(2)[i],
                            observed.stream().map(column -> column[i]).toList()))
                .toList()));
  }
}
