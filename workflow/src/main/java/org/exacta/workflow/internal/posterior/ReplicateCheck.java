package org.exacta.workflow.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.internal.form.SeriesForm;
import org.exacta.workflow.internal.outcome.Criticism;

/** Reduces a response and its replicates to curves, in the form that suits it. */
final class ReplicateCheck {
  private static final int MOST_BARS = 30;
  private static final int GRID = 60;
  private static final int MOST_TIMES = 400;

  private ReplicateCheck() {}

  static Criticism.Check of(
      double[] observed, List<double[]> replicates, Optional<SeriesForm> series) {
    if (series.isPresent()) {
      List<SeriesForm.Row> rows = series.get().rows();
      int length =
          (int) rows.stream().takeWhile(row -> row.unit().equals(rows.get(0).unit())).count();
      int stride = (length - 1) / MOST_TIMES + 1;
      double[] places =
          IntStream.range(0, length)
              .filter(place -> place % stride == 0)
              .asDoubleStream()
              .toArray();
      return check(
          Criticism.Kind.BANDS,
          places,
          all ->
              Arrays.stream(places).map(place -> all[rows.get((int) place).step().row()]).toArray(),
          observed,
          replicates);
    }
    double[] seen = Arrays.stream(observed).filter(Double::isFinite).sorted().toArray();
    double least = seen[0];
    double most = seen[(int) Math.ceil(0.99 * (seen.length - 1))];
    boolean whole =
        Stream.of(seen, replicates.get(0))
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> value == Math.rint(value));
    int cells = whole ? (int) Math.min(MOST_BARS, most - least + 1) : GRID;
    double margin = whole ? 0 : most > least ? (most - least) / 6 : 1;
    double width =
        whole ? Math.ceil((most - least + 1) / cells) : (most - least + 2 * margin) / cells;
    double from = whole ? least - 0.5 : least - margin;
    double[] x =
        IntStream.range(0, (int) Math.min(cells, Math.ceil((most + margin - from) / width)))
            .mapToDouble(i -> from + (i + 0.5) * width)
            .toArray();
    double blur =
        Math.max(
            1,
            0.7
                * (seen[3 * seen.length / 4] - seen[seen.length / 4])
                * Math.pow(seen.length, -0.2)
                / width);
    return check(
        whole ? Criticism.Kind.BARS : Criticism.Kind.DENSITY,
        x,
        all -> {
          double[] counts = new double[x.length];
          for (int row = 0; row < all.length; row++) {
            double cell = (all[row] - from) / width;
            if (Double.isFinite(observed[row]) && cell >= 0 && cell < counts.length) {
              counts[(int) cell]++;
            }
          }
          return whole
              ? counts
              : MathArrays.scale(1 / (width * seen.length), blurred(counts, blur));
        },
        observed,
        replicates);
  }

  /** Smooths by a normal kernel, whose sd is so many cells. */
  private static double[] blurred(double[] counts, double sd) {
    double[] kernel =
        IntStream.range(0, counts.length)
            .mapToDouble(
                gap -> Math.exp(-0.5 * gap * gap / (sd * sd)) / (sd * Math.sqrt(2 * Math.PI)))
            .toArray();
    double[] smooth = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      for (int j = 0; j < counts.length; j++) {
        smooth[i] += counts[j] * kernel[Math.abs(i - j)];
      }
    }
    return smooth;
  }

  private static Criticism.Check check(
      Criticism.Kind kind,
      double[] x,
      UnaryOperator<double[]> curve,
      double[] observed,
      List<double[]> replicates) {
    List<double[]> curves = replicates.stream().map(curve).toList();
    double[][] bands = new double[3][x.length];
    for (int each = 0; each < x.length; each++) {
      int i = each;
      double[] sorted = curves.stream().mapToDouble(values -> values[i]).sorted().toArray();
      for (int band = 0; band < 3; band++) {
        bands[band][i] = sorted[(int) Math.round((0.05 + 0.45 * band) * (sorted.length - 1))];
      }
    }
    return new Criticism.Check(kind, x, curve.apply(observed), bands[0], bands[1], bands[2]);
  }
}
