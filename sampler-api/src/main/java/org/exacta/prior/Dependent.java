package org.exacta.prior;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.exacta.distribution.Density;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.error.ModelException;
import org.exacta.prior.internal.Faults;

/**
 * A parameter whose density, and so its support, depends on the parameters before it. Its base
 * value is its position, which this maps into the support that those parameters give.
 */
record Dependent(ParameterNames owner, int index, Function<Theta, ? extends Density> law)
    implements Transform {
  /**
   * Stands in the list of densities, to say where searches start. The true density is added to its
   * 0.
   */
  record Base(double searchCentre, double searchScale, boolean drawable) implements Density {
    static Base like(Density typical) {
      return new Base(typical.searchCentre(), typical.searchScale(), typical instanceof ScalarLaw);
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

  /** Returns the density, given an array that starts with the earlier parameters' values. */
  Density at(double[] values) {
    Theta earlier = new Theta(owner, owner.names, Arrays.copyOf(values, index), null);
    return Faults.guarded(earlier, () -> law.apply(earlier));
  }

  @Override
  public void forward(double[] values) {
    values[index] =
        support(values).map(support -> support.constrain(values[index])).orElse(Double.NaN);
  }

  @Override
  public void inverse(double[] values) {
    values[index] =
        support(values).map(support -> support.unconstrain(values[index])).orElse(Double.NaN);
  }

  @Override
  public void pullBack(double[] bases, double[] slopes) {
    pullBack(bases, slopes, 0, index + 1);
  }

  private Optional<Support> support(double[] values) {
    try {
      return Optional.of(at(values).support());
    } catch (ModelException e) {
      return Optional.empty(); // The prior's density reports the fault, if the point matters.
    }
  }
}
