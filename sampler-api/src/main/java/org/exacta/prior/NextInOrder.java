package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import org.exacta.distribution.Density;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Functions;
import org.exacta.internal.math.Logs;
import org.exacta.random.Randomness;

/**
 * An element of an ordered vector, given the one before it. The vector is K independent draws,
 * sorted, so its density is K! times the product of theirs. This is one factor of that product. It
 * is not normalised alone, but the product is.
 *
 * <p>Well above the element before, the position is the law's own unconstrained value. Nearer, a
 * softplus bends it so that it stays above. The usual log of the gap makes every later element
 * depend on this one, which bends the posterior wherever the data fix the elements and not the
 * gaps.
 *
 * @param previous the element before, or the support's lower end
 * @param left the number of elements from this one on
 */
record NextInOrder(Density law, double previous, int left, int size) implements Conditional {
  /** The bend takes this share of the law's width. It is a judgement: about a posterior's sd. */
  private static final double BEND = 0.05;

  /** Returns -1 for a support whose map falls, so that positions always rise with the values. */
  private double sign() {
    return law.support().lower() == NEGATIVE_INFINITY && law.support().upper() < POSITIVE_INFINITY
        ? -1
        : 1;
  }

  private double floor() {
    return previous > law.support().lower()
        ? sign() * law.support().unconstrain(previous)
        : NEGATIVE_INFINITY;
  }

  private double bend() {
    return BEND * searchScale();
  }

  /** Returns the law's unconstrained value. */
  private double bent(double z) {
    double floor = floor();
    return sign()
        * (Math.max(z, floor) + bend() * Functions.log1pExp(-Math.abs(z - floor) / bend()));
  }

  @Override
  public double constrain(double z) {
    return law.support().constrain(bent(z));
  }

  @Override
  public double unconstrain(double value) {
    double bent = sign() * law.support().unconstrain(value);
    return bent + bend() * Logs.complement((floor() - bent) / bend());
  }

  @Override
  public double logDensityAt(double z) {
    return constrain(z) > previous
        ? new Plain(law).logDensityAt(bent(z))
            - Functions.log1pExp((floor() - z) / bend())
            + Math.log(left)
        : NEGATIVE_INFINITY;
  }

  @Override
  public boolean drawable() {
    return law instanceof Distribution;
  }

  /** The first element draws them all. */
  @Override
  public void draw(double[] values, int index, Randomness random) {
    if (left == size) {
      ((Distribution) law).sample(random, values, index, size);
      Arrays.sort(values, index, index + size);
    }
  }

  /** Searches start with the elements spread over the middle of the law. */
  @Override
  public double searchCentre() {
    return Math.max(floor(), sign() * law.searchCentre() - searchScale() / 2)
        + searchScale() / (left + 1);
  }

  @Override
  public double searchScale() {
    return law.searchScale();
  }
}
