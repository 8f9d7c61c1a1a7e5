package org.exacta.samplers.internal.warmup;

import static org.exacta.samplers.internal.kernel.PseudoMarginalKernel.INDEPENDENCE;
import static org.exacta.samplers.internal.kernel.PseudoMarginalKernel.WALK;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.exacta.internal.math.AffineMap;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.sampling.Noise;

/**
 * The mean, covariance and effective size of one window's draws, in the coordinates of the map that
 * the chains used. Each chain is centred on its own mean, so that separate modes do not pass for
 * one wide one. Cost: O(d²) for each draw, in d dimensions.
 */
final class WindowSummary {
  /** A map is confirmed if the variance is within this factor of its own, in every direction. */
  private static final double VARIANCE_FACTOR = 3;

  /** Draws whose mean is half an sd from the map's, beyond chance, are of another posterior. */
  private static final double MOST_SQUARED_SHIFT = 0.25;

  // On regressions with 1 to 8 parameters, a proposal that fitted got more of the rate than these
  // give.
  private static final double GOOD_FIT = 0.86;
  private static final double FIT_LOSS_PER_DIMENSION = 0.035;

  // Below this fit a filter wants more draws, up to this multiple.
  private static final double AMPLE_FIT = 0.82;
  private static final double MOST_FILTER_GROWTH = 9;

  // These keep a direction that never moved from collapsing, and a diverging one from overflowing.
  private static final double LEAST_VARIANCE = 1e-6;
  private static final double MOST_VARIANCE = 1e100;

  private final List<PseudoMarginalWindow> chains;
  private final AffineMap map;
  private final int dimension;
  private final double[] mean;
  private final double[][] covariance;

  /** Roughly how many independent draws the window is worth, along its slowest axis. */
  final double effectiveSize;

  /** The same for each iteration. */
  final double efficiency;

  WindowSummary(List<PseudoMarginalWindow> chains, AffineMap map) {
    this.chains = chains;
    this.map = map;
    dimension = map.dimension();
    mean = new double[dimension];
    covariance = new double[dimension][dimension];
    chains.forEach(this::accumulate);
    double steps = tries(WALK) + tries(INDEPENDENCE);
    double size = draws().size();
    for (int axis = 0; axis < dimension; axis++) {
      int a = axis;
      // The mean squared jump is 2 (1 - ρ) times the variance, for a lag-one correlation ρ.
      // An autoregression's effective size is (1 - ρ) / (1 + ρ) for each step.
      double jumps = chains.stream().mapToDouble(chain -> chain.jumpsByAxis[a]).sum();
      double variance = covariance[axis][axis];
      double decorrelation = variance > 0 ? Math.min(1, jumps / steps / (2 * variance)) : 0;
      size = Math.min(size, steps * decorrelation / (2 - decorrelation));
    }
    effectiveSize = size;
    efficiency = size / Math.max(1, steps);
  }

  private void accumulate(PseudoMarginalWindow chain) {
    List<double[]> points = chain.positions.stream().map(map::coordinates).toList();
    double[] centre = new double[dimension];
    double weight = 1.0 / ((double) points.size() * chains.size());
    for (int i = 0; i < dimension; i++) {
      for (double[] point : points) {
        centre[i] += point[i] / points.size();
      }
      mean[i] += centre[i] / chains.size();
      for (int j = 0; j <= i; j++) {
        for (double[] point : points) {
          covariance[i][j] += weight * (point[i] - centre[i]) * (point[j] - centre[j]);
        }
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  List<double[]> draws() {
    return chains.stream().flatMap(chain -> chain.positions.stream()).toList();
  }

  /** Returns the effective draws that the proposals need. */
  double wantedSize() {
    // These are judgements. An independence proposal must fit the whole posterior, and its errors
    // add up over about d² coefficients. A random walk tolerates a rough covariance.
    return independenceMerit() > 0.5 ? 400 + 30 * dimension + dimension * dimension : roughSize();
  }

  /**
   * The same where estimates are dear. A proposal that fits is left as it is. One that does not has
   * a ridge to learn, whose far ends show in few of the draws.
   */
  double wantedByAFilter(Noise noise) {
    double growth = independenceMerit() > 0.5 ? Math.pow(AMPLE_FIT / fit(noise), 4) : 1;
    return roughSize() * Math.max(1, Math.min(MOST_FILTER_GROWTH, growth));
  }

  private double roughSize() {
    return 100 + 15 * dimension;
  }

  /** Tells whether the window confirmed the map that it began with. */
  boolean confirms() {
    if (!usable()) {
      return false;
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    return Arrays.stream(eigen.getRealEigenvalues())
        .allMatch(variance -> variance > 1 / VARIANCE_FACTOR && variance < VARIANCE_FACTOR);
  }

  /** Tells whether its draws may also be pooled with those that the map came from. */
  boolean agrees() {
    double shift = Arrays.stream(mean).map(each -> each * each).sum();
    return confirms() && shift < MOST_SQUARED_SHIFT + 2 * dimension / effectiveSize;
  }

  /**
   * Returns the map with the window's mean, and its covariance shrunk towards the old one. A
   * variance falls geometrically, so a map that was far too wide recovers quickly and none
   * collapses. A window that shows nothing leaves the map as it is.
   *
   * @param earlierSize the effective draws behind the old map, if they are to be pooled
   */
  AffineMap learnedMap(double earlierSize) {
    if (!usable()) {
      return map;
    }
    // The old map counts as 5 + 3d draws more, since a covariance from fewer is close to singular.
    double weight = effectiveSize / (effectiveSize + earlierSize + 5 + 3 * dimension);
    DoubleUnaryOperator shrunk =
        v -> v > 1 ? 1 + weight * (v - 1) : Math.pow(Math.max(v, LEAST_VARIANCE), weight);
    double[] centre =
        Arrays.stream(mean)
            .map(each -> each * effectiveSize / (effectiveSize + earlierSize))
            .toArray();
    return map.movedTo(map.point(centre)).reshaped(covariance, shrunk.andThen(Math::sqrt));
  }

  private boolean usable() {
    DoubleStream entries = Arrays.stream(covariance).flatMapToDouble(Arrays::stream);
    return effectiveSize > 0 && entries.allMatch(entry -> Math.abs(entry) < MOST_VARIANCE);
  }

  /** Returns the independence moves' share of the two kinds' mean squared jumps. */
  double independenceMerit() {
    double independence = meanJump(INDEPENDENCE);
    return independence > 0 ? independence / (independence + meanJump(WALK)) : 0;
  }

  /**
   * Tells whether independence moves were accepted far less often than the noise alone explains.
   */
  boolean fitsPoorly(Noise noise) {
    return fit(noise) < GOOD_FIT - FIT_LOSS_PER_DIMENSION * dimension;
  }

  /**
   * Returns the independence moves' rate under Metropolis-Hastings, as a share of what the noise
   * allows.
   */
  double fit(Noise noise) {
    double rate =
        chains.get(0).regenerates()
            ? PseudoMarginalWindow.weights(chains).acceptance()
            : chains.stream().mapToDouble(chain -> chain.chancesByMove[INDEPENDENCE]).sum()
                / tries(INDEPENDENCE);
    return rate / RandomWalk.acceptanceAt(0, noise);
  }

  private double meanJump(int move) {
    return chains.stream().mapToDouble(chain -> chain.jumpsByMove[move]).sum()
        / Math.max(1, tries(move));
  }

  private int tries(int move) {
    return chains.stream().mapToInt(chain -> chain.triesByMove[move]).sum();
  }
}
