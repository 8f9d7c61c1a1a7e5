package org.exacta.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Summary;
import org.exacta.workflow.LatentSummary;
import org.exacta.workflow.internal.SummaryCells;

/** A summary as aligned columns. */
final class SummaryTable {
  private SummaryTable() {}

  static String format(Summary summary) {
    List<List<String>> rows = new ArrayList<>(List.of(SummaryCells.HEADER));
    summary.variables().forEach(each -> rows.add(SummaryCells.of(each)));
    return aligned(rows);
  }

  static String format(List<LatentSummary> latents) {
    List<List<String>> rows = new ArrayList<>(List.of(SummaryCells.LATENT_HEADER));
    latents.forEach(each -> rows.add(SummaryCells.of(each)));
    return aligned(rows);
  }

  static String aligned(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      table.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        table
            .append(" ".repeat(2 + widths[column] - row.get(column).length()))
            .append(row.get(column));
      }
      table.append(System.lineSeparator());
    }
    return table.toString();
  }
}
