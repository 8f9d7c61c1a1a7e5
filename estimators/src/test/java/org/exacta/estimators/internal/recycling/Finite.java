package org.exacta.estimators.internal.recycling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exacta.diagnostics.Outcome;
import org.exacta.estimators.internal.Fixture;
import org.exacta.model.LatentModel;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.random.Randomness;

/** A latent with a few values, and a table of potentials as [unit][value]. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Finite(double[] law, double[][] potentials) {
  static final double ROUNDING = 1e-11;

  static Finite random(long seed, int units, int values) {
    Randomness random = Randomness.seeded(seed);
    double[][] potentials = new double[units][values];
    for (double[] row : potentials) {
      Arrays.setAll(row, value -> random.nextInt(4) == 0 ? 0 : random.nextDouble());
      row[random.nextInt(values)] += 0.1;
    }
    return new Finite(simplex(random, values), potentials);
  }

  static double[] simplex(Randomness random, int size) {
    double[] weights = random.doubles(size, 0.1, 1).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  int units() {
    return potentials.length;
  }

  /** Returns the model with nothing declared, so that it takes the dense path. */
  LatentModel.Observed model() {
    return LatentModel.perRow(units())
        .latent(theta -> random -> random.choose(law, law.length))
        .observe((theta, row, x) -> Math.log(potentials[row][(int) x]));
  }

  /** Returns the expectation of the product of these units' potentials. */
  double mean(IntStream units) {
    int[] chosen = units.toArray();
    return IntStream.range(0, law.length)
        .mapToDouble(
            x ->
                Arrays.stream(chosen)
                    .mapToDouble(unit -> potentials[unit][x])
                    .reduce(law[x], (a, b) -> a * b))
        .sum();
  }

  double likelihood() {
    return IntStream.range(0, units())
        .mapToDouble(unit -> mean(IntStream.of(unit)))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the paper's c_p, the relative variance of one potential. */
  double relativeVariance(int unit) {
    return mean(IntStream.of(unit, unit)) / Math.pow(mean(IntStream.of(unit)), 2) - 1;
  }

  /** Returns a moment of estimate / likelihood, over every outcome of the real estimator. */
  double moment(EstimatorProvider provider, int particles, int power) {
    Fixture fixture = Fixture.of(provider, particles, model());
    double likelihood = likelihood();
    return Outcome.expectation(random -> Math.pow(fixture.estimate(random) / likelihood, power));
  }
}
