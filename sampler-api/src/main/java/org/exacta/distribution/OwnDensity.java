package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.function.DoubleUnaryOperator;

/** A density that a user wrote. */
record OwnDensity(Support support, DoubleUnaryOperator logDensityInside) implements Density {
  @Override
  public double logDensity(double value) {
    return support.contains(value) ? logDensityInside.applyAsDouble(value) : NEGATIVE_INFINITY;
  }
}
