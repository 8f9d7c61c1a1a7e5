package org.exacta.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.model.Groups;

/**
 * The rows of consecutive units, laid out for arithmetic across units. Each unit's rows are cut
 * into short <em>segments</em>, and <em>layer</em> k holds row k of every segment. A segment's rows
 * share a key, such as their number of trials, so that they can share a logarithm. Immutable.
 */
final class Strip {
  /** What a segment costs beyond its rows, in rows. */
  private static final int SEGMENT_COST = 6;

  final int units;
  final int segments;

  /** The row in each layer and segment, or -1 where a segment is shorter. */
  final int[][] rows;

  /** Holds 1 where there is a row, and 0 elsewhere. */
  final double[][] present;

  final double[][] responses;

  /** The number of rows in each segment. */
  final int[] lengths;

  /** The unit of each segment, counted within the strip. */
  final int[] owners;

  /** The first segment of each unit, and then the number of segments. */
  final int[] firstSegments;

  /** A linear predictor's columns, as {@code [layer][column][segment]}; none for a lambda. */
  final double[][][] design;

  private Strip(
      Groups groups,
      int first,
      int units,
      IntToDoubleFunction y,
      int[] keys,
      List<double[]> columns) {
    this.units = units;
    List<List<int[]>> runs =
        IntStream.range(first, first + units).mapToObj(unit -> runs(groups, unit, keys)).toList();
    int depth = cheapestDepth(runs);
    List<int[]> pieces = new ArrayList<>();
    firstSegments = new int[units + 1];
    for (int u = 0; u < units; u++) {
      for (int[] run : runs.get(u)) {
        for (int from = 0; from < run.length; from += depth) {
          pieces.add(Arrays.copyOfRange(run, from, Math.min(run.length, from + depth)));
        }
      }
      firstSegments[u + 1] = pieces.size();
    }
    segments = pieces.size();
    lengths = pieces.stream().mapToInt(piece -> piece.length).toArray();
    owners = new int[segments];
    for (int u = 0; u < units; u++) {
      Arrays.fill(owners, firstSegments[u], firstSegments[u + 1], u);
    }
    rows = new int[depth][segments];
    present = new double[depth][segments];
    responses = new double[depth][segments];
    design = new double[depth][columns.size()][segments];
    for (int layer = 0; layer < depth; layer++) {
      for (int s = 0; s < segments; s++) {
        int row = layer < lengths[s] ? pieces.get(s)[layer] : -1;
        rows[layer][s] = row;
        if (row >= 0) {
          present[layer][s] = 1;
          responses[layer][s] = y.applyAsDouble(row);
          for (int column = 0; column < columns.size(); column++) {
            design[layer][column][s] = columns.get(column)[row];
          }
        }
      }
    }
  }

  /** Cuts all units into strips. */
  static List<Strip> cut(
      Groups groups, int stripUnits, IntToDoubleFunction y, int[] keys, Predictions predictions) {
    List<double[]> columns =
        predictions.predictor instanceof LinearPredictor linear ? linear.columns() : List.of();
    List<Strip> strips = new ArrayList<>();
    for (int first = 0; first < groups.unitCount(); first += stripUnits) {
      int units = Math.min(stripUnits, groups.unitCount() - first);
      strips.add(new Strip(groups, first, units, y, keys, columns));
    }
    return List.copyOf(strips);
  }

  /** Returns a length that holds the segments of any of the strips, and so their units too. */
  static int widest(List<Strip> strips) {
    return strips.stream().mapToInt(strip -> strip.segments).max().orElseThrow();
  }

  /** Returns a unit's rows, split by key. */
  private static List<int[]> runs(Groups groups, int unit, int[] keys) {
    long[] sorted = Segments.sortedByKey(groups, unit, keys);
    List<int[]> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] >>> 32 == sorted[from] >>> 32) {
        to++;
      }
      runs.add(Arrays.stream(sorted, from, to).mapToInt(keyAndRow -> (int) keyAndRow).toArray());
    }
    return runs;
  }

  /** Chooses the longest segment: long ones waste empty places, and short ones cost overhead. */
  private static int cheapestDepth(List<List<int[]>> runs) {
    int best = 1;
    long leastCost = Long.MAX_VALUE;
    for (int depth = 1; depth <= Segments.LONGEST; depth++) {
      long count = 0;
      for (List<int[]> unit : runs) {
        for (int[] run : unit) {
          count += (run.length + depth - 1) / depth;
        }
      }
      if (count * (depth + SEGMENT_COST) < leastCost) {
        leastCost = count * (depth + SEGMENT_COST);
        best = depth;
      }
    }
    return best;
  }

  int depth() {
    return rows.length;
  }

  /** Returns a function of each row, summed for each unit. */
  double[] totals(IntToDoubleFunction ofRow) {
    double[] totals = new double[units];
    for (int[] layer : rows) {
      for (int s = 0; s < segments; s++) {
        totals[owners[s]] += layer[s] < 0 ? 0 : ofRow.applyAsDouble(layer[s]);
      }
    }
    return totals;
  }

  /** Returns the value of each segment's unit: in the spare array, unless segments are units. */
  double[] spread(double[] ofUnits, double[] spare) {
    if (segments == units) {
      return ofUnits;
    }
    for (int s = 0; s < segments; s++) {
      spare[s] = ofUnits[owners[s]];
    }
    return spare;
  }

  /** Writes each row's response less its mean, for one layer. */
  void residuals(int layer, double[] means, double[] ofRows) {
    for (int s = 0; s < segments; s++) {
      if (rows[layer][s] >= 0) {
        ofRows[rows[layer][s]] = responses[layer][s] - means[s];
      }
    }
  }

  /** Adds each segment's value to its unit's. */
  void collect(double[] ofUnits, double[] ofSegments) {
    if (segments == units) {
      Columnwise.add(ofUnits, ofSegments, units);
      return;
    }
    for (int u = 0; u < units; u++) {
      double sum = ofUnits[u];
      for (int s = firstSegments[u]; s < firstSegments[u + 1]; s++) {
        sum += ofSegments[s];
      }
      ofUnits[u] = sum;
    }
  }
}
