package org.exacta.estimators.internal.regression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.concurrent.Lazy;
import org.exacta.internal.form.Generator;
import org.exacta.likelihood.ExactLikelihood;
import org.exacta.likelihood.GradientEstimator;
import org.exacta.likelihood.LatentDraw;
import org.exacta.likelihood.LatentEstimator;
import org.exacta.likelihood.internal.RowTerms;
import org.exacta.model.Groups;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;

/**
 * The exact likelihood of a regression with no effects, or with a normal response that is linear in
 * them. Then the integrand is a normal density, so one Newton step reaches its mode and Laplace's
 * formula is exact:
 *
 * <pre>
 * log likelihood = log p(y | mode) - |mode|² / 2 + sum log width
 * </pre>
 */
public class ExactRegression implements ExactLikelihood, GradientEstimator {
  private final Tiles tiles;

  @SuppressWarnings("ThreadLocalUsage") // Not static: the space suits one model.
  private final ThreadLocal<Worker> workers;

  ExactRegression(RegressionTerms terms, Groups units, Prior prior) {
    tiles = new Tiles(terms, units);
    workers = ThreadLocal.withInitial(() -> new Worker(tiles, prior));
  }

  /** Returns the likelihood of a regression with no effects. */
  public static ExactLikelihood withoutEffects(RegressionTerms terms, Prior prior) {
    return new WithoutEffects(terms, prior);
  }

  /** Returns the likelihood of these units, which can draw their effects too. */
  public static ExactRegression withEffects(RegressionTerms terms, Groups units, Prior prior) {
    return new WithEffects(terms, units, prior);
  }

  @Override
  public final double logLikelihood(Theta theta) {
    return logLikelihood(theta, (worker, tile) -> {});
  }

  @Override
  public final double gradient(Theta theta, double[] slopes) {
    ParameterSlopes sums = workers.get().sums;
    sums.start();
    double log = logLikelihood(theta, Worker::score);
    sums.finish(theta, slopes);
    return log;
  }

  final double logLikelihood(Theta theta, BiConsumer<Worker, Tile> afterEach) {
    Worker worker = workers.get();
    worker.rows.setParameters(theta);
    double sum = 0;
    for (Tile tile : tiles.all) {
      sum += worker.logLikelihood(tile);
      afterEach.accept(worker, tile);
    }
    return sum < POSITIVE_INFINITY ? sum : NEGATIVE_INFINITY;
  }

  private static final class WithoutEffects extends ExactRegression
      implements RowTerms, Generator.Source {
    private final Supplier<RegressionGenerator> rows;

    WithoutEffects(RegressionTerms terms, Prior prior) {
      super(terms, Groups.of(Collections.nCopies(terms.y().length, "")), prior);
      rows = Lazy.of(() -> new RegressionGenerator(terms, prior, List.of()));
    }

    @Override
    public double[] logTerms(Theta theta) {
      return rows.get().logTerms(theta);
    }

    @Override
    public Generator generator(Model model) {
      return rows.get();
    }
  }

  private static final class WithEffects extends ExactRegression implements LatentEstimator {
    WithEffects(RegressionTerms terms, Groups units, Prior prior) {
      super(terms, units, prior);
    }

    @Override
    public LatentDraw drawLatents(Theta theta, Bookmark particles, Randomness choice) {
      DoubleStream.Builder values = DoubleStream.builder();
      double log = logLikelihood(theta, (worker, tile) -> worker.draw(tile, choice, values));
      return new LatentDraw(log, values.build().toArray());
    }
  }

  private static final class Worker {
    private final ArrayMath math = new ArrayMath();
    private final TileRows rows;
    private final ConditionalNormals normals;
    private final Scores scores;
    private final ParameterSlopes sums;
    private final int[] firsts;
    private final double[][] zeros;
    private final double[][] scratch;

    Worker(Tiles tiles, Prior prior) {
      scores = new Scores(tiles);
      sums = new ParameterSlopes(tiles.terms, prior);
      rows = new TileRows(tiles.terms, tiles.mostRows());
      normals = new ConditionalNormals(tiles, rows);
      firsts = tiles.terms.firstEffects();
      zeros = tiles.newEffects();
      scratch = tiles.newEffects();
    }

    double logLikelihood(Tile tile) {
      rows.load(tile);
      int depth = firsts.length - 1;
      for (int level = 0; level < depth; level++) {
        rows.place(level, zeros);
      }
      if (depth > 0) {
        rows.evaluate();
        normals.fit(tile, zeros);
      }
      double sum = 0;
      for (int level = 0; level < depth; level++) {
        rows.place(level, normals.steps);
        for (int c = firsts[level]; c < firsts[level + 1]; c++) {
          math.log(normals.widths[c], scratch[c], tile.groupCount(level));
          sum += laplaceTerms(scratch[c], normals.steps[c], tile.groupCount(level));
        }
      }
      return sum + rows.logLikelihood();
    }

    /** Adds the derivatives of the tile last evaluated. */
    void score(Tile tile) {
      rows.score(scores);
      if (firsts.length > 1) {
        rows.addSpread(scores, normals);
      }
      sums.add(tile, scores);
    }

    private static double laplaceTerms(double[] logWidths, double[] modes, int count) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += logWidths[i] - 0.5 * modes[i] * modes[i];
      }
      return sum;
    }

    /** Draws the effects of the tile last evaluated. */
    void draw(Tile tile, Randomness random, DoubleStream.Builder values) {
      for (int level = 0; level + 1 < firsts.length; level++) {
        int count = tile.groupCount(level);
        normals.enter(tile, level);
        for (int c = firsts[level]; c < firsts[level + 1]; c++) {
          random.nextGaussians(normals.deviations(level, c), 0, count);
          Columnwise.multiply(normals.deviations(level, c), normals.widths[c], count);
          System.arraycopy(normals.condition(level, c, count), 0, scratch[c], 0, count);
          Columnwise.add(scratch[c], normals.steps[c], count);
        }
      }
      for (int unit = 0; unit < tile.groupCount(0); unit++) {
        Arrays.stream(rows.effectsOf(unit, scratch)).forEach(values);
      }
    }
  }
}
