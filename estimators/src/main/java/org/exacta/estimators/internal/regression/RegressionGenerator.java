package org.exacta.estimators.internal.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.estimators.internal.density.RowDensity;
import org.exacta.internal.form.Generator;
import org.exacta.likelihood.internal.PartlySampled;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;

/**
 * Draws a regression's responses. Every grouping is laid out as a sampled one, so that the rows
 * need no units.
 */
final class RegressionGenerator implements Generator {
  private static final int TILE_ROWS = 256;

  private final RegressionTerms flat;
  private final Prior prior;
  private final Prior extended;
  private final List<Tile> tiles = new ArrayList<>();

  /** For each effect, level by level and group by group, its place among the model's latents. */
  private final int[] places;

  RegressionGenerator(RegressionTerms terms, Prior prior, List<String> latentLabels) {
    this.prior = prior;
    List<EffectLevel> levels =
        Stream.concat(terms.levels().stream(), terms.sampled().stream()).toList();
    flat =
        new RegressionTerms(
            terms.y(),
            terms.sizes(),
            terms.censoring(),
            terms.columns(),
            terms.predictors(),
            terms.mean(),
            terms.thresholds(),
            List.of(),
            levels,
            terms.family(),
            terms.familyParameters(),
            terms.curvature());
    extended = PriorAccess.INSTANCE.withStandardNormals(prior, flat.sampledCount());
    int[][] groups = Tiles.groupsOfRows(flat);
    RowDensity family = terms.family().apply(0);
    for (int first = 0; first < terms.y().length; first += TILE_ROWS) {
      int[] rows = IntStream.range(first, Math.min(terms.y().length, first + TILE_ROWS)).toArray();
      tiles.add(new Tile(flat, family, groups, rows, new double[0], new int[rows.length]));
    }
    Map<String, Integer> byLabel = new HashMap<>();
    IntStream.range(0, latentLabels.size()).forEach(i -> byLabel.put(latentLabels.get(i), i));
    places =
        levels.stream()
            .flatMap(
                level ->
                    IntStream.range(0, level.groups().unitCount())
                        .boxed()
                        .flatMap(group -> level.labels(group, levels.size() > 1)))
            .mapToInt(label -> byLabel.getOrDefault(label, Integer.MAX_VALUE))
            .toArray();
  }

  @Override
  public List<double[]> observed() {
    return List.of(
        IntStream.range(0, flat.y().length)
            .mapToDouble(row -> flat.censoring()[row] == 0 ? flat.y()[row] : Double.NaN)
            .toArray());
  }

  @Override
  public double[][] draw(Theta theta, double[] latents, boolean expected, StreamKey key) {
    double[] effects = new double[places.length];
    int next = 0;
    for (EffectLevel level : flat.sampled()) {
      Randomness random = key.child(0).child(level.name().hashCode()).open();
      double[] fresh =
          new EffectsLaw(
                  List.of(level),
                  Collections.nCopies(level.groups().unitCount(), new int[1]),
                  theta)
              .sample(random);
      for (double value : fresh) {
        boolean known = places[next] < latents.length && !Double.isNaN(latents[places[next]]);
        effects[next] = known ? latents[places[next]] : value;
        next++;
      }
    }
    Randomness random = key.child(1).open();
    return new double[][] {
      byRow(
          PriorAccess.INSTANCE.with(
              PartlySampled.extended(extended, theta), prior.dimension(), effects),
          (rows, logs, i) -> expected ? Generator.requireMean(rows.mean(i)) : rows.draw(i, random))
    };
  }

  /** Returns each row's log density, in a regression with no effects. */
  double[] logTerms(Theta theta) {
    return byRow(theta, (rows, logs, i) -> logs[i]);
  }

  private interface RowValue {
    double of(TileRows rows, double[] logs, int place);
  }

  private double[] byRow(Theta theta, RowValue value) {
    double[] results = new double[flat.y().length];
    TileRows rows = new TileRows(flat, TILE_ROWS);
    rows.setParameters(theta);
    for (Tile tile : tiles) {
      rows.load(tile);
      double[] logs = rows.evaluate();
      for (int i = 0; i < tile.rows.length; i++) {
        results[tile.rows[i]] = value.of(rows, logs, i);
      }
    }
    return results;
  }
}
