package org.exacta.estimators.internal.regression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.estimators.internal.array.Indexed;
import org.exacta.estimators.internal.density.NormalRows;
import org.exacta.estimators.internal.density.RowDensity;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a tile's rows at given effects. Effects are standardised: a group's are Λ u, where Λ is
 * the Cholesky factor of their covariance and u is standard normal. They are held as one array of
 * groups for each effect that a row sees.
 *
 * <p>The calls come in the order setParameters, load, place for each level from the outermost,
 * evaluate, differentiate. An instance serves one thread.
 */
public final class TileRows {
  /**
   * A user's density may fail where the standardised effects are this far out, which has the chance
   * 1e-15.
   */
  private static final double FAR_OUT = 8;

  private final RegressionTerms terms;
  private final RowDensity density;
  private final NonlinearMean.@Nullable Evaluator mean;
  private final int[] firsts;
  private final int[] predictorOf;
  private final int[] columnOf;
  private final boolean[] varies;
  private final boolean othersVary;
  private final boolean uniform;
  private final FixedPredictors fixed;
  private final double[][][] factors;

  /**
   * The predictors with the effects of the first so many levels. One that a level leaves alone
   * shares its array.
   */
  private final double[][][] predictors;

  /**
   * The change in a row's predictor for each standardised effect, and the same through a nonlinear
   * mean.
   */
  private final double[][] loadings;

  private final double[][] throughMean;
  private final double[][] eta;
  private final double[] logs;
  final double[][] slopes;
  final double[][] informations;
  private @Nullable Tile tile;
  private double[][] placed = {};
  private int count;

  public TileRows(RegressionTerms terms, int capacity) {
    this.terms = terms;
    int depth = terms.levels().size();
    int width = terms.predictors().size();
    density = terms.family().apply(capacity);
    firsts = terms.firstEffects();
    predictorOf =
        terms.levels().stream().flatMapToInt(level -> Arrays.stream(level.predictors())).toArray();
    columnOf =
        terms.levels().stream().flatMapToInt(level -> Arrays.stream(level.columns())).toArray();
    fixed = new FixedPredictors(terms, capacity);
    boolean[] hasEffects = new boolean[width];
    varies = new boolean[terms.familyParameters()];
    predictors = new double[depth + 1][][];
    predictors[0] = new double[width][capacity];
    for (int level = 0; level < depth; level++) {
      predictors[level + 1] = predictors[level].clone();
      for (int a = firsts[level]; a < firsts[level + 1]; a++) {
        predictors[level + 1][predictorOf[a]] = new double[capacity];
        hasEffects[predictorOf[a]] = true;
        varies[parameterOf(a)] = true;
      }
    }
    mean =
        terms
            .mean()
            .map(each -> new NonlinearMean.Evaluator(each, capacity, hasEffects))
            .orElse(null);
    eta = Arrays.copyOfRange(predictors[depth], width - varies.length, width);
    othersVary = IntStream.range(1, varies.length).anyMatch(k -> varies[k]);
    uniform =
        !othersVary && IntStream.range(width - varies.length + 1, width).allMatch(fixed::uniform);
    factors = new double[depth][][];
    loadings = new double[firsts[depth]][capacity];
    throughMean = new double[firsts[depth]][mean == null ? 0 : capacity];
    logs = new double[capacity];
    slopes = new double[varies.length][capacity];
    informations = new double[varies.length][capacity];
  }

  public void setParameters(Theta theta) {
    fixed.setParameters(theta);
    for (int level = 0; level < factors.length; level++) {
      factors[level] = terms.levels().get(level).factor(theta);
    }
    double[] thresholds = new double[terms.thresholds().size()];
    for (int k = 0; k < thresholds.length; k++) {
      thresholds[k] = theta.get(terms.thresholds().get(k));
    }
    density.setThresholds(thresholds);
  }

  /** Makes the effects count as they stand, not standardised, until the parameters are next set. */
  void useRawEffects() {
    for (double[][] factor : factors) {
      for (int i = 0; i < factor.length; i++) {
        Arrays.fill(factor[i], 0);
        factor[i][i] = 1;
      }
    }
  }

  /** Works out all that the effects leave alone. */
  public void load(Tile next) {
    count = next.rows.length;
    fixed.fill(next, predictors[0]);
    for (int level = 0; level < factors.length; level++) {
      for (int j = 0; j < factors[level].length; j++) {
        double[] loading = loadings[firsts[level] + j];
        Arrays.fill(loading, 0, count, 0);
        for (int i = j; i < factors[level].length; i++) {
          int column = columnOf[firsts[level] + i];
          if (factors[level][i][j] != 0) {
            Columnwise.addMultiple(loading, factors[level][i][j], next.column(column), count);
          }
        }
      }
    }
    if (mean != null) {
      mean.load(next.columns, predictors[0], count);
    }
    if (!next.equals(tile)) {
      tile = next;
      density.load(next.responses);
    }
    if (!othersVary) {
      density.prepare(eta, uniform);
    }
  }

  private Tile tile() {
    return Objects.requireNonNull(tile, "Call load first.");
  }

  /** Adds one level's effects to the predictors as the level before left them. */
  public void place(int level, double[][] effects) {
    placed = effects;
    for (int a = firsts[level]; a < firsts[level + 1]; a++) {
      int k = predictorOf[a];
      // A predictor's effects are adjacent within a level.
      boolean first = a == firsts[level] || predictorOf[a - 1] != k;
      Indexed.line(
          predictors[level + 1][k],
          predictors[first ? level : level + 1][k],
          loadings[a],
          effects[a],
          tile().groupOfRow[level]);
    }
  }

  /**
   * Returns each row's log density times its weight. NaN and positive infinity stand for a density
   * of zero.
   */
  public double[] evaluate() {
    if (mean != null) {
      eta[0] = mean.evaluate(predictors[factors.length]);
    }
    if (othersVary) {
      density.prepare(eta, false);
    }
    density.evaluate(eta, logs);
    weigh(logs);
    return logs;
  }

  private void weigh(double[] values) {
    Columnwise.multiply(values, tile().weights, tile().weights.length);
  }

  /** Returns the sum of the rows' log densities. */
  double logLikelihood() {
    evaluate();
    requireSound();
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += logs[i];
    }
    return sum < POSITIVE_INFINITY ? sum : NEGATIVE_INFINITY;
  }

  /** Reports a user's density that was NaN or positive infinity at the point last evaluated. */
  public void requireSound() {
    for (int i = 0; terms.curvature() == RegressionTerms.Curvature.OWN && i < count; i++) {
      if (!(logs[i] < POSITIVE_INFINITY) && !farOut(i)) {
        throw new ModelException(
            Message.of(
                "the family's log density in row %d (counting from 1) is %s where its parameters are %s. It must be finite or negative infinity.",
                tile().rows[i] + 1, logs[i], Arrays.toString(parametersOf(i))));
      }
    }
  }

  private boolean farOut(int row) {
    return IntStream.range(0, factors.length)
        .anyMatch(
            level ->
                IntStream.range(firsts[level], firsts[level + 1])
                    .anyMatch(
                        a -> !(Math.abs(placed[a][tile().groupOfRow[level][row]]) < FAR_OUT)));
  }

  private double[] parametersOf(int row) {
    double[] parameters = new double[eta.length];
    Arrays.setAll(parameters, k -> eta[k][row]);
    return parameters;
  }

  /** Draws a row's response at the point last evaluated. */
  double mean(int row) {
    return density.mean(parametersOf(row), tile().responses.sizes()[row]);
  }

  double draw(int row, Randomness random) {
    return density.draw(parametersOf(row), tile().responses.sizes()[row], random);
  }

  /**
   * Fills the slopes and informations of the family's parameters that have effects, at the point
   * last evaluated.
   */
  void differentiate() {
    for (int k = 0; k < varies.length; k++) {
      if (varies[k]) {
        density.differentiate(k, eta, slopes[k], informations[k]);
        weigh(slopes[k]);
        weigh(informations[k]);
      }
    }
    if (mean != null && varies[0]) {
      mean.differentiate(false);
      for (int a = 0; a < loadings.length; a++) {
        if (parameterOf(a) == 0) {
          Columnwise.product(throughMean[a], loadings[a], mean.derivative(predictorOf[a]), count);
        }
      }
    }
  }

  /** Writes the rows' scores at the point last evaluated. */
  public void score(Scores scores) {
    int means = scores.predictors.length - varies.length + 1;
    for (int k = 0; k < varies.length; k++) {
      double[] own = k == 0 && mean != null ? slopes[0] : scores.predictors[k + means - 1];
      density.differentiate(k, eta, own, informations[k]);
      weigh(own);
    }
    if (mean != null) {
      mean.differentiate(true);
      for (int k = 0; k < means; k++) {
        Columnwise.product(scores.predictors[k], slopes[0], mean.derivative(k), count);
      }
    }
    for (int level = 0; level < factors.length; level++) {
      for (int a = firsts[level]; a < firsts[level + 1]; a++) {
        Indexed.product(
            scores.effects[a],
            scores.predictors[predictorOf[a]],
            placed[a],
            tile().groupOfRow[level]);
      }
    }
    if (!terms.thresholds().isEmpty()) {
      density.differentiateThresholds(eta, scores.ordinal[0]);
      System.arraycopy(
          mean != null ? slopes[0] : scores.predictors[0], 0, scores.ordinal[1], 0, count);
      weigh(scores.ordinal[0]);
    }
  }

  /**
   * Turns the scores at the mode of a normal linear model into their exact means. Those are
   * quadratic in the effects, so each independent direction of their spread adds a term.
   */
  void addSpread(Scores scores, ConditionalNormals normals) {
    int[] owners = tile().groupOfRow[factors.length - 1];
    double[] changes = slopes[0];
    double[] variances = slopes[1];
    weigh(informations[0]);
    Arrays.fill(variances, 0, count, 0);
    for (int c = 0; c < loadings.length; c++) {
      double[][] deviations = normals.direction(tile(), c);
      Indexed.product(changes, loadings[c], deviations[c], owners);
      for (int a = c + 1; a < loadings.length; a++) {
        Indexed.line(changes, changes, loadings[a], deviations[a], owners);
      }
      Columnwise.addProducts(variances, changes, changes, count);
      Arrays.fill(logs, 0, count, 0);
      Columnwise.subtractProducts(logs, changes, informations[0], count);
      for (int a = c; a < loadings.length; a++) {
        Indexed.line(scores.effects[a], scores.effects[a], logs, deviations[a], owners);
      }
    }
    ((NormalRows) density)
        .addSpread(scores.predictors[scores.predictors.length - 1], informations[0], variances);
  }

  /** Returns the family's parameter that an effect changes. */
  int parameterOf(int effect) {
    return terms.parameterOf(predictorOf[effect]);
  }

  /** Returns that parameter's derivative in the effect, as last differentiated. */
  double[] derivative(int effect) {
    return mean != null && parameterOf(effect) == 0 ? throughMean[effect] : loadings[effect];
  }

  /** Returns all of a unit's effects on their own scale, level by level and group by group. */
  public double[] effectsOf(int unit, double[][] standardised) {
    DoubleStream.Builder effects = DoubleStream.builder();
    for (int level = 0; level < factors.length; level++) {
      for (int group = tile().firstGroups[level][unit];
          group < tile().firstGroups[level][unit + 1];
          group++) {
        for (double[] row : factors[level]) {
          double sum = 0;
          for (int j = 0; j < row.length; j++) {
            sum += row[j] * standardised[firsts[level] + j][group];
          }
          effects.add(sum);
        }
      }
    }
    return effects.build().toArray();
  }
}
