package org.exacta.samplers.internal.proposal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A smooth guess at the ratio of the posterior to a mixture proposal, regressed on noisy importance
 * weights. Every estimate says how high the posterior is at its point, which is far more than a
 * chain's accepting or rejecting it shows.
 *
 * <p>The terms are a polynomial in the transport map's scores, and each part's share of the
 * mixture. The regression has a log link and a variance in proportion to the squared mean. It
 * therefore fits the mean weight, whatever the noise, where the mean log would fall short in noisy
 * places.
 */
final class RatioSurrogate {
  /** Cubic terms are used if there are so many points for each, and at most so many. */
  private static final int POINTS_PER_TERM = 8;

  private static final int MOST_CUBIC_TERMS = 170;

  /** The scores are squashed to within this, so that no polynomial runs away beyond the points. */
  private static final double SCORE_LIMIT = 3;

  private static final double LOG_LIMIT = 4;
  private static final double RIDGE_PENALTY = 10;

  // A weight is cut back to the first. The second is added, so that no term is spent on how low the
  // lowest are.
  private static final double MOST_WEIGHT = 20;
  private static final double ADDED_WEIGHT = 0.1;

  /** Fisher scoring takes so many half steps. */
  private static final int STEPS = 60;

  private final MixtureProposal mixture;
  private final boolean cubic;
  private final double[] coefficients;

  /** Takes the log posterior estimates at some positions, less the log evidence. */
  RatioSurrogate(MixtureProposal mixture, List<double[]> positions, double[] logDensities) {
    this.mixture = mixture;
    int dimension = positions.get(0).length;
    cubic =
        termCount(dimension, true)
            <= Math.min(MOST_CUBIC_TERMS, positions.size() / POINTS_PER_TERM);
    double[][] rows = new double[positions.size()][termCount(dimension, cubic)];
    double[] weights = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double logProposal = writeTerms(positions.get(i), rows[i]);
      weights[i] = Math.min(MOST_WEIGHT, Math.exp(logDensities[i] - logProposal)) + ADDED_WEIGHT;
    }
    coefficients = regress(rows, weights);
  }

  private static int termCount(int d, boolean cubic) {
    return 4 + (cubic ? (d + 1) * (d + 2) * (d + 3) / 6 : (d + 1) * (d + 2) / 2);
  }

  double ratio(double[] position) {
    double[] terms = new double[coefficients.length];
    writeTerms(position, terms);
    return Math.max(ADDED_WEIGHT / 10, Math.exp(predict(terms, coefficients)) - ADDED_WEIGHT);
  }

  private static double predict(double[] terms, double[] coefficients) {
    double sum = 0;
    for (int k = 0; k < terms.length; k++) {
      sum += terms[k] * coefficients[k];
    }
    return clamp(sum);
  }

  /** A position so far out that it has no value counts as the lowest. */
  private static double clamp(double log) {
    return log > -LOG_LIMIT ? Math.min(LOG_LIMIT, log) : -LOG_LIMIT;
  }

  /** Writes the terms, the first of which is 1, and returns the mixture's log density. */
  private double writeTerms(double[] position, double[] terms) {
    double[] z = new double[position.length];
    double[] logParts = mixture.logParts(position, z);
    double logProposal = MixtureProposal.logMixture(logParts, mixture.shares());
    mixture.transport().normalisedLogDensity(position, z);
    int k = 0;
    terms[k++] = 1;
    for (double logPart : logParts) {
      terms[k++] = clamp(logPart - logProposal);
    }
    terms[k++] = -clamp(-Math.log(1 + ReferenceMixture.squaredRadius(z) / 6));
    Arrays.setAll(z, i -> Double.isNaN(z[i]) ? 0 : SCORE_LIMIT * Math.tanh(z[i] / SCORE_LIMIT));
    for (int a = 0; a < z.length; a++) {
      terms[k++] = z[a];
      for (int b = 0; b <= a; b++) {
        terms[k++] = z[a] * z[b] / 2;
        for (int c = 0; cubic && c <= b; c++) {
          terms[k++] = z[a] * z[b] * z[c] / 4;
        }
      }
    }
    return logProposal;
  }

  /** With this link and variance, every step of Fisher scoring has the same matrix. */
  private static double[] regress(double[][] rows, double[] weights) {
    int size = rows[0].length;
    double[][] information = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (double[] row : rows) {
        for (int b = 0; b < size; b++) {
          information[a][b] += row[a] * row[b];
        }
      }
      information[a][a] += a == 0 ? 0 : RIDGE_PENALTY;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(information)).getSolver();
    double[] coefficients = new double[size];
    for (int step = 0; step < STEPS; step++) {
      double[] score = MathArrays.scale(-RIDGE_PENALTY, coefficients);
      score[0] = 0;
      for (int i = 0; i < rows.length; i++) {
        double residual =
            Math.min(MOST_WEIGHT, weights[i] * Math.exp(-predict(rows[i], coefficients))) - 1;
        for (int k = 0; k < size; k++) {
          score[k] += residual * rows[i][k];
        }
      }
      coefficients =
          MathArrays.ebeAdd(
              coefficients, solver.solve(new ArrayRealVector(score)).mapDivide(2).toArray());
    }
    return coefficients;
  }
}
