package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;

import org.exacta.distribution.Density;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Support;
import org.exacta.random.Randomness;

/**
 * A parameter's law given the earlier parameters, with the map between its position and its value.
 */
interface Conditional {
  double constrain(double z);

  double unconstrain(double value);

  /**
   * Returns the log density of a position, Jacobian included; negative infinity if its value rounds
   * to a bound.
   */
  double logDensityAt(double z);

  boolean drawable();

  /** Draws the value at an index of all the values, which are drawn in order. */
  void draw(double[] values, int index, Randomness random);

  /** Returns a typical position. */
  double searchCentre();

  double searchScale();

  /** A density with its support's own map. */
  record Plain(Density density) implements Conditional {
    @Override
    public double constrain(double z) {
      return density.support().constrain(z);
    }

    @Override
    public double unconstrain(double value) {
      return density.support().unconstrain(value);
    }

    @Override
    public double logDensityAt(double z) {
      Support support = density.support();
      double value = support.constrain(z);
      return support.contains(value)
          ? density.logDensity(value) + support.logJacobian(z)
          : NEGATIVE_INFINITY;
    }

    @Override
    public boolean drawable() {
      return density instanceof Distribution;
    }

    @Override
    public void draw(double[] values, int index, Randomness random) {
      values[index] = ((Distribution) density).sample(random);
    }

    @Override
    public double searchCentre() {
      return density.searchCentre();
    }

    @Override
    public double searchScale() {
      return density.searchScale();
    }
  }
}
