package org.exacta.simulator;

import org.exacta.distribution.ScalarLaw;
import org.exacta.estimators.internal.recycling.Banded;
import org.exacta.random.Randomness;

/**
 * The g-and-k law, using 1 + 0.8 tanh(gZ / 2) = 0.2 + 1.6 / (1 + exp(-gZ)), which cannot overflow
 * to NaN.
 */
record GAndKLaw(double location, double scale, double skew, double kurtosis)
    implements Batch.Law, Banded {
  @Override
  public void simulate(Randomness random, Batch batch, int count) {
    random.nextGaussians(batch.first, 0, count);
    transform(batch, count);
  }

  @Override
  public double[] probabilities() {
    return NormalBands.probabilities();
  }

  @Override
  public ScalarLaw within(int band) {
    return (Batch.Law)
        (random, batch, count) -> {
          NormalBands.fill(band, random, batch.first, count);
          transform(batch, count);
        };
  }

  private void transform(Batch batch, int count) {
    double[] z = batch.first;
    double[] tilts = batch.second;
    double[] powers = batch.third;
    prepare(z, tilts, powers, count);
    batch.math.exp(tilts, tilts, count);
    batch.math.log(powers, powers, count);
    multiply(powers, kurtosis, count);
    batch.math.exp(powers, powers, count);
    combine(z, tilts, powers, count);
  }

  private void prepare(double[] z, double[] tilts, double[] powers, int count) {
    double slope = -skew;
    for (int i = 0; i < count; i++) {
      tilts[i] = slope * z[i];
      powers[i] = 1 + z[i] * z[i];
    }
  }

  private static void multiply(double[] values, double factor, int count) {
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }

  private void combine(double[] z, double[] tilts, double[] powers, int count) {
    double a = location;
    double b = scale;
    for (int i = 0; i < count; i++) {
      z[i] = a + b * (0.2 + 1.6 / (1 + tilts[i])) * powers[i] * z[i];
    }
  }
}
