package org.exacta.prior;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.exacta.distribution.Density;
import org.exacta.distribution.Support;
import org.exacta.error.ModelException;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PullBack;

/**
 * A parameter whose density, and so its support, depends on the parameters before it. Its base
 * value is its position, which this maps into the support that those parameters give.
 */
record Dependent(ParameterNames owner, int index, Function<Theta, Conditional> law)
    implements Transform {
  /**
   * Stands in the list of densities, to say where searches start. The true density is added to its
   * 0.
   */
  record Base(double searchCentre, double searchScale, boolean drawable) implements Density {
    static Base like(Conditional typical) {
      return new Base(typical.searchCentre(), typical.searchScale(), typical.drawable());
    }

    @Override
    public double logDensity(double value) {
      return 0;
    }

    @Override
    public Support support() {
      return Support.REAL;
    }
  }

  /** Returns the law, given an array that starts with the earlier parameters' values. */
  Conditional at(double[] values) {
    Theta earlier = new Theta(owner, owner.names, Arrays.copyOf(values, index), null);
    return Faults.guarded(earlier, () -> law.apply(earlier));
  }

  @Override
  public void forward(double[] values) {
    values[index] = orNaN(() -> at(values).constrain(values[index]));
  }

  @Override
  public void inverse(double[] values) {
    values[index] = orNaN(() -> at(values).unconstrain(values[index]));
  }

  @Override
  public void pullBack(double[] bases, double[] slopes) {
    PullBack.byDifferences(this, bases, slopes, 0, index + 1);
  }

  private static double orNaN(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (ModelException e) {
      return Double.NaN; // The prior's density reports the fault, if the point matters.
    }
  }
}
