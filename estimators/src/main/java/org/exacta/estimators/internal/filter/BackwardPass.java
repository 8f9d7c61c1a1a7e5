package org.exacta.estimators.internal.filter;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.distribution.Functions;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;

/**
 * Keeps what a {@link ForwardPass} found, and goes back over it to draw a path and to smooth the
 * states.
 */
final class BackwardPass {
  /** The weight that passed from a value of the row before to one of this row, by their places. */
  private record Flow(int from, int to, double logWeight) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Row(double[] values, List<Flow> flows) {}

  private final List<Row> rows = new ArrayList<>();
  private List<Flow> flows = new ArrayList<>();
  private double[] lastWeights = new double[0];

  void addFlow(int from, int to, double logWeight) {
    flows.add(new Flow(from, to, logWeight));
  }

  void endRow(WeightedValues states) {
    rows.add(new Row(Arrays.copyOf(states.values, states.size), flows));
    flows = new ArrayList<>();
    lastWeights = states.shares();
  }

  /**
   * Returns a path in proportion to its term in the estimate, with each state's moments over all
   * paths.
   */
  LatentDraw draw(double logEstimate, Randomness choice) {
    double[] path = new double[rows.size()];
    double[] means = new double[path.length];
    double[] variances = new double[path.length];
    double[] shares = lastWeights;
    int place = choice.choose(shares, shares.length);
    for (int t = path.length - 1; t >= 0; t--) {
      double[] values = rows.get(t).values;
      path[t] = values[place];
      means[t] = MathArrays.linearCombination(shares, values);
      for (int i = 0; i < values.length; i++) {
        variances[t] += shares[i] * (values[i] - means[t]) * (values[i] - means[t]);
      }
      if (t > 0) {
        double[] into = new double[values.length];
        double[] earlier = new double[rows.get(t - 1).values.length];
        double[] toPlace = new double[earlier.length];
        Arrays.fill(into, NEGATIVE_INFINITY);
        rows.get(t)
            .flows
            .forEach(flow -> into[flow.to] = Functions.logSumExp(into[flow.to], flow.logWeight));
        for (Flow flow : rows.get(t).flows) {
          double share =
              flow.logWeight > NEGATIVE_INFINITY ? Math.exp(flow.logWeight - into[flow.to]) : 0;
          earlier[flow.from] += shares[flow.to] * share;
          toPlace[flow.from] += flow.to == place ? share : 0;
        }
        shares = earlier;
        place = choice.choose(toPlace, toPlace.length);
      }
    }
    return new LatentDraw(logEstimate, path, means, variances);
  }
}
