package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;
import org.exacta.random.Randomness;

/** A distribution put together from its log density inside the support and a way to draw it. */
record Continuous(
    Support support,
    double searchCentre,
    double searchScale,
    DoubleUnaryOperator logDensityInside,
    ScalarLaw law)
    implements Distribution {

  @Override
  public double logDensity(double value) {
    return support.contains(value) ? logDensityInside.applyAsDouble(value) : NEGATIVE_INFINITY;
  }

  @Override
  public double sample(Randomness random) {
    return law.sample(random);
  }
}
