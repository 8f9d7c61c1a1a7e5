package org.exacta.workflow.internal.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.exacta.workflow.internal.text.CsvText;
import org.exacta.workflow.internal.text.Numbers;

/** The formats of {@code latents.csv} and {@code latent-draws.csv}. */
public final class LatentFiles {
  private static final List<String> COLUMNS = List.of("unit", "mean", "sd", "q5", "q50", "q95");

  private LatentFiles() {}

  public static void write(
      LatentPosterior latents, Optional<SeriesProfile> series, RunFolder folder) {
    folder.write(RunFolder.LATENTS, out -> writeSummaries(latents.rows(), series, out));
    folder.write(RunFolder.LATENT_DRAWS, out -> writeDraws(latents, out));
  }

  /** The states of a series also get its label and their times. */
  private static void writeSummaries(
      List<LatentPosterior.Row> rows, Optional<SeriesProfile> series, CsvWriter out) {
    Map<String, SeriesProfile.Row> byNumber = series.map(SeriesProfile::byNumber).orElse(Map.of());
    out.writeRecord(
        Stream.concat(
                COLUMNS.stream(), series.stream().flatMap(unused -> Stream.of("series", "time")))
            .toList());
    for (LatentPosterior.Row row : rows) {
      List<String> cells =
          new ArrayList<>(SummaryCsv.row(row.unit(), DoubleStream.of(row.figures())));
      if (series.isPresent()) {
        SeriesProfile.Row place = byNumber.get(SeriesProfile.numberOf(row.unit()));
        cells.addAll(
            place == null ? List.of("", "") : List.of(CsvText.cell(place.series()), place.time()));
      }
      out.writeRecord(cells);
    }
  }

  private static void writeDraws(LatentPosterior latents, CsvWriter out) {
    Draws draws = latents.draws().orElseThrow();
    Stream<String> names = draws.names().stream().map(CsvText::cell);
    out.writeRecord(Stream.concat(Stream.of("chain__", "draw__"), names).toList());
    for (int chain = 0; chain < draws.chainCount(); chain++) {
      Iterator<double[]> rows = latents.drawsOfChain().apply(chain).iterator();
      for (int draw = 0; rows.hasNext(); draw++) {
        List<String> row = new ArrayList<>();
        IntStream.of(chain + 1, draw * latents.stride() + 1)
            .mapToObj(Integer::toString)
            .forEach(row::add);
        Arrays.stream(rows.next(), 0, draws.names().size())
            .mapToObj(Numbers::format)
            .forEach(row::add);
        out.writeRecord(row);
      }
    }
  }

  /** Reads a run folder's summaries, if it has any. */
  public static Optional<LatentPosterior> read(Path folder) {
    Path path = folder.resolve(RunFolder.LATENTS);
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    CsvFile file = CsvFile.read(path);
    List<String> units = file.column("unit");
    double[][] v = COLUMNS.stream().skip(1).map(file::numbers).toArray(double[][]::new);
    List<LatentPosterior.Row> rows = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      String unit = CsvText.text(units.get(i));
      rows.add(new LatentPosterior.Row(unit, v[0][i], v[1][i], v[2][i], v[3][i], v[4][i]));
    }
    return Optional.of(new LatentPosterior(rows, Optional.empty(), chain -> Stream.empty(), 1));
  }
}
