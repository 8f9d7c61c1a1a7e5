package org.exacta.samplers.internal.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.error.ModelException;
import org.exacta.internal.form.RowProfiler;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.memo.Memo;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.NoiseMeter;

/**
 * How many times a filter's particle count doubles at a position, so that the noise is about the
 * same across the posterior. The variance of a chain grows exponentially with the noise, so evening
 * it out gains much for the same mean work.
 *
 * <p>One pass shows its own noise through its rows' weights, far more closely than replicates
 * would. The log of that is regressed on the position and on its squared radius.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record CountTilt(AffineMap map, double[] coefficients)
    implements ToDoubleFunction<double[]> {
  /** The fit is not followed beyond so many sds, nor beyond these doublings. */
  private static final double REACH = 2.5;

  private static final double LEAST = -0.5;
  private static final double MOST = 2.5;

  /** Fits it at some posterior draws, if the estimator shows its rows and most passes succeed. */
  public static Optional<CountTilt> fit(
      Target target, AffineMap map, List<double[]> draws, StreamKey key, Workers workers) {
    int terms = map.dimension() + 2;
    int passes = 8 * terms;
    if (!(target.estimator() instanceof RowProfiler profiler) || draws.size() < passes) {
      return Optional.empty();
    }
    List<double[]> points = NoiseMeter.spread(draws, passes);
    List<Double> logs =
        workers.map(
            passes,
            i -> Memo.number(() -> logNoise(target, profiler, points.get(i), key.child(i))));
    int[] usable = IntStream.range(0, passes).filter(i -> Double.isFinite(logs.get(i))).toArray();
    if (usable.length < passes / 2) {
      return Optional.empty();
    }
    // The extra rows are a light ridge penalty, since a stuck chain repeats its draws.
    double[][] rows = new double[usable.length + terms][terms];
    double[] values = new double[rows.length];
    for (int i = 0; i < usable.length; i++) {
      rows[i] = terms(map, points.get(usable[i]));
      values[i] = logs.get(usable[i]) / Math.log(2);
    }
    for (int k = 1; k < terms; k++) {
      rows[usable.length + k][k] = 1;
    }
    double[] coefficients =
        new QRDecomposition(MatrixUtils.createRealMatrix(rows))
            .getSolver()
            .solve(new ArrayRealVector(values))
            .toArray();
    coefficients[0] = 0;
    double mean =
        points.stream()
            .mapToDouble(
                point -> Math.pow(2, MathArrays.linearCombination(coefficients, terms(map, point))))
            .average()
            .orElseThrow();
    coefficients[0] = -Math.log(mean) / Math.log(2);
    return Optional.of(new CountTilt(map, coefficients));
  }

  private static double logNoise(
      Target target, RowProfiler profiler, double[] position, StreamKey key) {
    Theta theta = target.prior().constrain(position);
    try {
      return Faults.guarded(
          theta,
          () ->
              EstimateWatch.estimate(
                  theta,
                  target.particleCount(),
                  () -> Math.log(profiler.rows(theta, key.open()).variance())));
    } catch (ModelException e) {
      return Double.NaN; // A fault is reported if a chain meets it.
    }
  }

  private static double[] terms(AffineMap map, double[] position) {
    double[] z = map.coordinates(position);
    double[] terms = new double[z.length + 2];
    terms[0] = 1;
    for (int k = 0; k < z.length; k++) {
      terms[k + 2] = z[k] > -REACH ? Math.min(REACH, z[k]) : -REACH;
      terms[1] += (terms[k + 2] * terms[k + 2] - 1) / Math.sqrt(2.0 * z.length);
    }
    return terms;
  }

  @Override
  public double applyAsDouble(double[] position) {
    return Math.max(
        LEAST, Math.min(MOST, MathArrays.linearCombination(coefficients, terms(map, position))));
  }
}
