package org.exacta.samplers.internal.proposal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.exacta.distribution.Functions;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;

/**
 * A {@link StudentMixture} on the square roots of some parameters, folded at zero.
 *
 * <p>If the data allow a rate to be 0, its log has a long exponential tail, and a ridge through
 * several such rates has long thin arms. No mixture fitted on the log scale reaches their ends, so
 * a chain that gets there is trapped. On the scale y = exp(±u / 2) the arms are short, and they end
 * at y = 0, where the folded density stays positive. Cost: that of the mixture, doubled for each
 * such parameter.
 */
final class FoldedMixture {
  private static final int MOST_ROOTS = 4;

  /** A coordinate with a smaller sd is nearly linear in its root already. */
  private static final double LEAST_SD = 0.4;

  /** A coordinate u that is replaced by exp(power u). */
  private record Root(int place, double power, double gain) {}

  private final List<Root> roots;
  private final StudentMixture mixture;

  private FoldedMixture(List<Root> roots, StudentMixture mixture) {
    this.roots = roots;
    this.mixture = mixture;
  }

  static FoldedMixture plain(StudentMixture mixture) {
    return new FoldedMixture(List.of(), mixture);
  }

  /** Takes the root of each candidate whose draws that makes more normal. */
  static FoldedMixture fit(
      AffineMap standard, int[] candidates, List<double[]> draws, double effectiveSize) {
    List<Root> roots =
        Arrays.stream(candidates)
            .boxed()
            .flatMap(
                place ->
                    Stream.of(root(draws, place, 0.5), root(draws, place, -0.5))
                        .max(Comparator.comparingDouble(Root::gain))
                        .stream())
            .filter(root -> root.gain > 0)
            .sorted(Comparator.comparingDouble(root -> -root.gain))
            .limit(MOST_ROOTS)
            .toList();
    if (roots.isEmpty() || draws.size() <= 2 * standard.dimension()) {
      return plain(StudentMixture.fit(standard, draws, effectiveSize));
    }
    double[][] points = draws.stream().map(draw -> rooted(roots, draw)).toArray(double[][]::new);
    double[] mean = new double[standard.dimension()];
    Arrays.setAll(
        mean, i -> Stream.of(points).mapToDouble(point -> point[i]).average().orElseThrow());
    // A little of the standard map's variance keeps a stuck chain's covariance from being singular.
    double[][] covariance = new Covariance(points).getCovarianceMatrix().getData();
    double[] widths = new double[mean.length];
    Arrays.fill(widths, 1);
    roots.forEach(root -> widths[root.place] = root.power * mean[root.place]);
    double[][] earlier = standard.covariance();
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j < mean.length; j++) {
        covariance[i][j] += widths[i] * widths[j] * earlier[i][j] / (1 + effectiveSize);
      }
    }
    AffineMap map =
        AffineMap.unit(mean)
            .reshaped(covariance, each -> Math.sqrt(Math.max(each, Double.MIN_NORMAL)));
    return new FoldedMixture(roots, StudentMixture.fit(map, List.of(points), effectiveSize));
  }

  /** The gain is the rise in the mean log likelihood of the best normal, with the Jacobian. */
  private static Root root(List<double[]> draws, int place, double power) {
    double[] values = draws.stream().mapToDouble(draw -> draw[place]).toArray();
    double mean = StatUtils.mean(values);
    double variance = StatUtils.variance(values);
    double rootVariance =
        StatUtils.variance(
            Arrays.stream(values).map(u -> Math.exp(power * (u - mean)) / power).toArray());
    boolean usable =
        variance > LEAST_SD * LEAST_SD && Math.abs(mean) < 30 && rootVariance < POSITIVE_INFINITY;
    return new Root(place, power, usable ? Math.log(variance / rootVariance) / 2 : 0);
  }

  private static double[] rooted(List<Root> roots, double[] position) {
    double[] point = position.clone();
    roots.forEach(root -> point[root.place] = Math.exp(root.power * position[root.place]));
    return point;
  }

  double[] draw(Randomness random) {
    double[] position = mixture.draw(random);
    roots.forEach(
        root -> position[root.place] = Math.log(Math.abs(position[root.place])) / root.power);
    return position;
  }

  double logDensity(double[] position, double[] scratch) {
    if (roots.isEmpty()) {
      return mixture.logDensity(position, scratch);
    }
    double[] point = rooted(roots, position);
    double logSum = mixture.logDensity(point, scratch);
    // A Gray code visits every choice of signs by changing one at a time.
    for (int signs = 1; signs < 1 << roots.size(); signs++) {
      point[roots.get(Integer.numberOfTrailingZeros(signs)).place] *= -1;
      logSum = Functions.logSumExp(logSum, mixture.logDensity(point, scratch));
    }
    for (Root root : roots) {
      logSum += Math.log(Math.abs(root.power)) + root.power * position[root.place];
    }
    return Double.isNaN(logSum) ? NEGATIVE_INFINITY : logSum; // A far position's root overflows.
  }

  boolean reaches(double[] position, double[] scratch) {
    return mixture.reaches(roots.isEmpty() ? position : rooted(roots, position), scratch);
  }

  /** Adds the components, and the power of each coordinate that has one, to the run's record. */
  void describe(Map<String, Object> values) {
    values.put("body", mixture.describe());
    if (!roots.isEmpty()) {
      values.put(
          "body_powers", roots.stream().map(root -> List.of(root.place, root.power)).toList());
    }
  }
}
