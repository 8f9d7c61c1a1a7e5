package org.exacta.estimators.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.exacta.distribution.Law;
import org.exacta.estimators.internal.density.RowDensity;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.model.Groups;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.model.RowLikelihood;
import org.exacta.model.Shape;
import org.exacta.model.UnitFunction;
import org.exacta.model.UnitLaws;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/**
 * A regression as independent units with vector latents. A unit is a group of the outermost level,
 * and its vector holds its own effects and then those of the groups inside it, level by level.
 * {@code adapted} and {@code closed-form} recognise this likelihood and work on whole tiles. Every
 * other estimator and sampler calls it a row at a time.
 */
public final class RegressionRows implements RowLikelihood<double[]>, Generator.Source {
  public final RegressionTerms terms;
  private final int[][] groupsOfRows;

  /** For each level, where a group's effects begin in its unit's vector. */
  private final int[][] places;

  /** For each unit, the level and the group of each part of its vector. */
  private final List<List<int[]>> members = new ArrayList<>();

  private final Map<Integer, Tile> singleRows = new ConcurrentHashMap<>();

  @SuppressWarnings("ThreadLocalUsage") // Not static: the space suits one model.
  private final ThreadLocal<OneRow> scratch = ThreadLocal.withInitial(OneRow::new);

  public RegressionRows(RegressionTerms terms) {
    this.terms = terms;
    groupsOfRows = Tiles.groupsOfRows(terms);
    places = new int[terms.levels().size()][];
    int[] lengths = new int[places.length == 0 ? 0 : terms.levels().get(0).groups().unitCount()];
    Arrays.stream(lengths).forEach(unused -> members.add(new ArrayList<>()));
    for (int level = 0; level < places.length; level++) {
      Groups groups = terms.levels().get(level).groups();
      int dimension = terms.levels().get(level).dimension();
      places[level] = new int[groups.unitCount()];
      for (int group = 0; group < groups.unitCount(); group++) {
        int unit = groupsOfRows[0][groups.row(groups.start(group))];
        places[level][group] = lengths[unit];
        lengths[unit] += dimension;
        members.get(unit).add(new int[] {level, group});
      }
    }
  }

  /** Returns the regression behind a shape, if there is one. */
  public static Optional<RegressionTerms> behind(Shape shape) {
    return shape instanceof IndependentUnits.General<?> units
            && units.likelihood() instanceof RegressionRows rows
        ? Optional.of(rows.terms)
        : Optional.empty();
  }

  /** Returns the shape of a regression that has effects. */
  public Shape shape() {
    UnitFunction<Law<double[]>> laws =
        (theta, unit) -> new EffectsLaw(terms.levels(), members.get(unit), theta);
    return new IndependentUnits.General<>(
        terms.levels().get(0).groups(), new UnitLaws.Separate<>(laws), this, List.of());
  }

  @Override
  public double logLikelihood(Theta theta, int row, double[] latent) {
    return scratch.get().at(theta, row, latent).logLikelihood();
  }

  /** Returns the level and the group of each part of each unit's vector. */
  Stream<int[]> members() {
    return members.stream().flatMap(List::stream);
  }

  @Override
  public Generator generator(Model model) {
    return new RegressionGenerator(terms, model.prior(), ModelForm.of(model).latentLabels());
  }

  private final class OneRow {
    private final TileRows rows = new TileRows(terms, 1);
    private final RowDensity family = terms.family().apply(0);
    private final int[] firsts = terms.firstEffects();
    private final double[][] effects = new double[firsts[places.length]][1];
    private @Nullable Theta current;

    TileRows at(Theta theta, int row, double[] latent) {
      if (!theta.equals(current)) {
        rows.setParameters(theta);
        rows.useRawEffects();
        current = theta;
      }
      rows.load(
          singleRows.computeIfAbsent(
              row,
              unused ->
                  new Tile(
                      terms, family, groupsOfRows, new int[] {row}, new double[] {1}, new int[1])));
      for (int level = 0; level < places.length; level++) {
        for (int c = firsts[level]; c < firsts[level + 1]; c++) {
          effects[c][0] = latent[places[level][groupsOfRows[level][row]] + c - firsts[level]];
        }
        rows.place(level, effects);
      }
      return rows;
    }
  }
}
