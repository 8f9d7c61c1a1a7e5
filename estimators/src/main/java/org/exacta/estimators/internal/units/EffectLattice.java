package org.exacta.estimators.internal.units;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.exacta.distribution.Functions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.estimators.internal.array.Indexed;
import org.exacta.estimators.internal.array.LogSums;
import org.exacta.estimators.internal.array.LogisticLattice;
import org.exacta.estimators.internal.density.LogisticTerms;
import org.exacta.estimators.internal.regression.ConditionalNormals;
import org.exacta.estimators.internal.regression.EffectModeSearch;
import org.exacta.estimators.internal.regression.RegressionTerms.Curvature;
import org.exacta.estimators.internal.regression.Scores;
import org.exacta.estimators.internal.regression.Tile;
import org.exacta.estimators.internal.regression.TileRows;
import org.exacta.estimators.internal.regression.Tiles;
import org.exacta.internal.math.Logs;
import org.exacta.likelihood.internal.ParticleSink;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * The sums of {@code adapted} for a regression. Each group's standardised effects u get a shifted
 * rank-1 lattice of N points, which a logistic quantile function spreads over their {@link
 * ConditionalNormals}:
 *
 * <pre>
 * estimate = (1/N) sum_j L(u_j) ρ(u_j),   ρ = φ / q
 * </pre>
 *
 * <p>φ is the effects' law and q the points'. For an innermost group L is the likelihood of its
 * rows. For any other it is the product of such estimates for the groups inside it, which is
 * unbiased because their shifts are independent. So k nested levels cost N^k evaluations of each
 * row.
 *
 * <p>If the likelihood may not be log-concave, mass can lie far from the mode that was found. Then
 * M more points come from φ, and the two sets share the integrand in the proportions q to εφ (Veach
 * and Guibas 1995). No weight exceeds L / ε.
 */
final class EffectLattice implements UnitSums {
  /**
   * This ε lets the draws from φ add a variance of at most about ε² for each group where they are
   * not needed.
   */
  private static final double DEFENSIVE_SHARE = 0.02;

  private static final int POINTS_PER_DEFENSIVE = 4;

  /**
   * Scores on a lattice are averaged under shifts of 0 or 1/2. Both leave an odd lattice symmetric,
   * which cancels the large linear part of a score, and their errors have opposite signs, so that
   * those of many groups do not add up. This stands for 0, whose quantile is infinite.
   */
  private static final double NEAR_ZERO = 1e-5;

  private final ArrayMath math = new ArrayMath();
  private final Tiles tiles;
  private final TileRows rows;
  private final ConditionalNormals normals;
  private final EffectModeSearch search;
  private final int defensive;
  private final double[][] shifts;
  private final double[][] effects;
  private final Level[] levels;
  private @Nullable Randomness choice;

  /** While the lattice averages scores, this holds those of one point. */
  private final @Nullable Scores pointScores;

  /**
   * With {@code scoring}, it gives {@link #scores} and a log likelihood from {@link
   * #scoringPoints}, but no unbiased estimate.
   */
  EffectLattice(Tiles tiles, int count, boolean scoring) {
    pointScores = scoring ? new Scores(tiles) : null;
    this.tiles = tiles;

    Curvature curvature = tiles.terms.curvature();
    defensive =
        scoring || curvature == Curvature.QUADRATIC || curvature == Curvature.CONCAVE
            ? 0
            : Math.max(1, count / POINTS_PER_DEFENSIVE);
    rows = new TileRows(tiles.terms, tiles.mostRows());
    normals = new ConditionalNormals(tiles, rows);
    search = new EffectModeSearch(tiles, rows, normals);
    shifts = tiles.newEffects();
    effects = tiles.newEffects();
    levels = new Level[tiles.terms.levels().size()];
    Arrays.setAll(levels, index -> new Level(index, count));
  }

  /**
   * Returns a level's points in a gradient, given those in an estimate. A lattice's are odd, and
   * never so few that they misjudge a normal's covariance.
   */
  static int scoringPoints(int dimension, int count) {
    return dimension <= QuadratureGrid.MOST_DIMENSIONS
        ? QuadratureGrid.points(dimension, count)
        : Math.max(8 * dimension - 3, count) | 1;
  }

  /**
   * Returns the logistic's scale. A dense lattice integrates a smooth periodic function almost
   * exactly, and a wide logistic makes the weights one. A sparse lattice cannot, so there the
   * logistic is the nearest to the normal. The figures gave the least noise on eleven real models
   * of 1 to 4 dimensions.
   */
  private static double scale(int points, int dimension) {
    double perAxis = Math.pow(points, 1.0 / dimension);
    return perAxis >= (dimension == 1 ? 2 : 2.2)
        ? Math.max(1.2, LogisticLattice.scale(perAxis))
        : 0.67;
  }

  @Override
  public int tileUnits() {
    return tiles.tileUnits;
  }

  @Override
  public void setParameters(Theta theta) {
    rows.setParameters(theta);
  }

  @Override
  public void pickWith(Randomness random) {
    choice = random;
  }

  @Override
  public void sum(
      int first, int count, Randomness random, double[] logSums, @Nullable ParticleSink sink) {
    Tile tile = tiles.all.get(first / tiles.tileUnits);
    rows.load(tile);
    search.find(tile);
    for (int unit = 0; unit < count; unit++) {
      random.enterBlock(first + unit);
      for (Level level : levels) {
        level.shift(tile, unit, random);
      }
    }
    System.arraycopy(levels[0].integrate(tile, first, sink), 0, logSums, 0, count);
  }

  /** Returns the mean scores of the tile last summed. */
  Scores scores() {
    return Objects.requireNonNull(levels[0].scores);
  }

  /** The lattices of one level's groups. */
  private final class Level {
    private final int index;
    private final int from;
    private final int to;
    private final int points;
    private final @Nullable QuadratureGrid grid;
    private final int[] generator;
    private final int[] defensiveGenerator;
    private final double scale;

    /** The log of the factor in ρ that is the same at every point. */
    private final double logConstant;

    private final LogSums sums;
    private final LogisticTerms logistic;
    private final double[] standard;
    private final double[] densities;
    private final double[] logRatios;

    /**
     * While latents are drawn, these hold each group's weight so far, and the effects that it and
     * those inside it picked.
     */
    private final double[] logTotals;

    private final double[][] picked;
    private final @Nullable Scores scores;

    Level(int index, int count) {
      this.index = index;
      from = tiles.terms.firstEffects()[index];
      to = tiles.terms.firstEffects()[index + 1];
      boolean scoring = pointScores != null;
      points = scoring ? scoringPoints(to - from, count) : count;
      grid =
          scoring && to - from <= QuadratureGrid.MOST_DIMENSIONS
              ? new QuadratureGrid(to - from, count)
              : null;
      generator = RankOneLattice.generator(to - from, points);
      defensiveGenerator = RankOneLattice.generator(to - from, Math.max(1, defensive));
      scale = grid != null ? 1 : scale(points, to - from);
      logConstant = (to - from) * (Math.log(scale) - Logs.ROOT_TWO_PI);
      int capacity = tiles.mostGroups(index);
      sums = new LogSums(capacity, points + defensive);
      logistic = new LogisticTerms(capacity);
      standard = new double[capacity];
      densities = new double[capacity];
      logRatios = new double[capacity];
      logTotals = new double[capacity];
      picked = tiles.newEffects();
      scores = scoring ? new Scores(tiles) : null;
    }

    void shift(Tile tile, int unit, Randomness random) {
      for (int group = tile.firstGroups[index][unit];
          group < tile.firstGroups[index][unit + 1];
          group++) {
        for (int c = from; c < to && grid == null; c++) {
          shifts[c][group] =
              scores == null ? random.nextOpenUniform() : random.nextBoolean() ? 0.5 : NEAR_ZERO;
        }
      }
    }

    /**
     * Returns each group's log estimate, given the effects of the outer levels. Except in scoring,
     * a unit's is N times too large, as {@link UnitSums} asks.
     */
    double[] integrate(Tile tile, int firstUnit, @Nullable ParticleSink sink) {
      int count = tile.groupCount(index);
      normals.enter(tile, index);
      sums.start(count);
      if (scores != null) {
        scores.start(count);
      }
      Arrays.fill(logTotals, 0, sink == null ? 0 : count, NEGATIVE_INFINITY);
      double logShare = index == 0 && scores == null ? 0 : -Math.log(points);
      for (int j = 0; j < points + defensive; j++) {
        double[] logs = sums.next();
        place(j, count);
        weigh(
            logs,
            j < points ? logShare : logShare + Math.log(DEFENSIVE_SHARE * points / defensive),
            count);
        rows.place(index, effects);
        if (index + 1 < levels.length) {
          Indexed.add(
              logs, levels[index + 1].integrate(tile, firstUnit, sink), tile.parents[index + 1]);
        } else {
          Indexed.add(logs, rows.evaluate(), tile.groupOfRow[index]);
          rows.requireSound();
        }
        dropFailures(logs, count);
        if (scores != null) {
          scores.add(pointScores(), logs, count, tile.groupOfRow[index]);
        }
        if (sink != null) {
          pick(tile, firstUnit, logs, sink);
        }
      }
      return sums.finish();
    }

    private Scores pointScores() {
      Scores found =
          Objects.requireNonNull(
              index + 1 < levels.length ? levels[index + 1].scores : pointScores);
      if (index + 1 == levels.length) {
        rows.score(found);
      }
      return found;
    }

    /**
     * Sets the effects to point j, the densities to q without its constant, and the log ratios to
     * the squared lengths.
     */
    private void place(int j, int count) {
      Arrays.fill(densities, 0, count, 1);
      Arrays.fill(logRatios, 0, count, 0);
      for (int c = from; c < to; c++) {
        if (j < points) {
          placeStandard(j, c, count);
          stretch(
              standard, scale, normals.widths[c], normals.deviations(index, c), densities, count);
          System.arraycopy(normals.condition(index, c, count), 0, effects[c], 0, count);
          Columnwise.add(effects[c], normals.modes[c], count);
        } else {
          placeDefensive(
              c,
              (double) ((long) (j - points) * defensiveGenerator[c - from] % defensive) / defensive,
              count);
        }
        Columnwise.addProducts(logRatios, effects[c], effects[c], count);
      }
    }

    private void placeStandard(int j, int c, int count) {
      if (grid != null) {
        Arrays.fill(standard, 0, count, grid.node(j, c - from));
        MathArrays.scaleInPlace(grid.density(j, c - from), densities);
      } else {
        toOdds(
            shifts[c],
            (double) ((long) j * generator[c - from] % points) / points,
            standard,
            densities,
            count);
        math.log(standard, standard, count);
      }
    }

    private void placeDefensive(int c, double offset, int count) {
      for (int i = 0; i < count; i++) {
        double uniform = shifts[c][i] + offset;
        effects[c][i] = Math.sqrt(2) * InverseErfc.value(2 * (uniform - Math.floor(uniform)));
      }
      Columnwise.subtract(normals.deviations(index, c), effects[c], normals.modes[c], count);
      normals.residuals(index, c, standard, count);
      for (int i = 0; i < count; i++) {
        standard[i] = -Math.abs(standard[i]) / (scale * normals.widths[c][i]);
      }
      math.exp(standard, standard, count);
      for (int i = 0; i < count; i++) {
        // The floor keeps ρ finite where it is so large that its value no longer matters.
        densities[i] =
            densities[i]
                    * standard[i]
                    / ((1 + standard[i]) * (1 + standard[i]) * normals.widths[c][i])
                + 1e-300;
      }
    }

    /** Writes the log of a share times ρ, or times ρ / (1 + ερ) if there are defensive points. */
    private void weigh(double[] logs, double logShare, int count) {
      math.log(densities, densities, count);
      combine(logs, logConstant + logShare, logRatios, densities, count);
      if (defensive > 0) {
        combine(logRatios, logConstant + Math.log(DEFENSIVE_SHARE), logRatios, densities, count);
        logistic.softplus(logRatios, logRatios, count);
        Columnwise.subtract(logs, logs, logRatios, count);
      }
    }

    /**
     * A unit's point goes to the sink. An inner group keeps it in proportion to its weight, for the
     * level outside.
     */
    private void pick(Tile tile, int firstUnit, double[] logs, ParticleSink sink) {
      double[][] candidate =
          index + 1 < levels.length ? levels[index + 1].picked.clone() : effects.clone();
      System.arraycopy(effects, from, candidate, from, to - from);
      boolean[] taken = new boolean[tile.groupCount(index)];
      for (int i = 0; i < taken.length; i++) {
        int group = i;
        if (index == 0) {
          double[] latent = rows.effectsOf(group, candidate);
          sink.offer(firstUnit + group, logs, group, 1, unused -> latent);
        } else {
          logTotals[i] = Functions.logSumExp(logTotals[i], logs[i]);
          taken[i] = Objects.requireNonNull(choice).nextDouble() < Math.exp(logs[i] - logTotals[i]);
        }
      }
      for (int inner = index; index > 0 && inner < levels.length; inner++) {
        for (int group = 0; group < tile.groupCount(inner); group++) {
          int ancestor = group;
          for (int level = inner; level > index; level--) {
            ancestor = tile.parents[level][ancestor];
          }
          for (int c = levels[inner].from; taken[ancestor] && c < levels[inner].to; c++) {
            picked[c][group] = candidate[c][group];
          }
        }
      }
    }
  }

  /** Writes the odds of each lattice point v, and multiplies its density by v (1 - v). */
  private static void toOdds(
      double[] shifts, double offset, double[] odds, double[] densities, int count) {
    for (int i = 0; i < count; i++) {
      double sum = shifts[i] + offset;
      double v = sum - Math.floor(sum);
      odds[i] = v / (1 - v);
      densities[i] *= v * (1 - v);
    }
  }

  private static void stretch(
      double[] standard,
      double scale,
      double[] widths,
      double[] deviations,
      double[] densities,
      int count) {
    for (int i = 0; i < count; i++) {
      deviations[i] = scale * widths[i] * standard[i];
      densities[i] /= widths[i];
    }
  }

  private static void combine(
      double[] logs, double constant, double[] squares, double[] logDensities, int count) {
    for (int i = 0; i < count; i++) {
      logs[i] = constant - 0.5 * squares[i] - logDensities[i];
    }
  }

  /** Where the arithmetic overflows or a mean leaves its range, the density is zero. */
  private static void dropFailures(double[] logs, int count) {
    for (int i = 0; i < count; i++) {
      if (!(logs[i] < POSITIVE_INFINITY)) {
        logs[i] = NEGATIVE_INFINITY;
      }
    }
  }
}
