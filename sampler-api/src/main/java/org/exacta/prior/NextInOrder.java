package org.exacta.prior;

import java.util.stream.DoubleStream;
import org.exacta.distribution.Density;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Distributions;
import org.exacta.distribution.ScalarLaw;
import org.exacta.distribution.Support;
import org.exacta.random.Randomness;

/**
 * An element of an ordered vector, given the one before it. The vector is so many independent
 * draws, sorted, so its density is K! times the product of theirs. This is one factor of that
 * product. It is not normalised alone, but the product is.
 *
 * @param left the number of elements from this one on
 */
record NextInOrder(Density law, Support support, int left) implements Density {
  static Density of(Density law, double previous, int left) {
    NextInOrder next = new NextInOrder(law, new Support(previous, law.support().upper()), left);
    return law instanceof Distribution ? new Drawable(next) : next;
  }

  @Override
  public double logDensity(double value) {
    return law.logDensity(value) + Math.log(left);
  }

  /** Searches start with the elements spread over about one width of the law. */
  @Override
  public double searchCentre() {
    Support own = law.support();
    double step = Math.min(law.searchScale(), 5) / left;
    double z =
        support.equals(own)
            ? law.searchCentre() - step
            : own.unconstrain(support.lower()) + Math.signum(own.derivative(0)) * step;
    return support.unconstrain(own.constrain(z));
  }

  @Override
  public double searchScale() {
    return support.equals(law.support()) ? law.searchScale() : 1;
  }

  /** The element is drawn as the least of the draws that are left. */
  private record Drawable(NextInOrder next) implements Density, ScalarLaw {
    @Override
    public double sample(Randomness random) {
      Distribution rest =
          Distributions.truncated((Distribution) next.law, support().lower(), support().upper());
      return DoubleStream.generate(() -> rest.sample(random)).limit(next.left).min().orElseThrow();
    }

    @Override
    public double logDensity(double value) {
      return next.logDensity(value);
    }

    @Override
    public Support support() {
      return next.support;
    }

    @Override
    public double searchCentre() {
      return next.searchCentre();
    }

    @Override
    public double searchScale() {
      return next.searchScale();
    }
  }
}
