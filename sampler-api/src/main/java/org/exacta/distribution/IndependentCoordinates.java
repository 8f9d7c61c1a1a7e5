package org.exacta.distribution;

import java.util.Arrays;
import java.util.List;
import org.exacta.random.Randomness;

/** The product of scalar distributions. */
record IndependentCoordinates(List<Distribution> coordinates) implements VectorDistribution {
  @Override
  public double[] sample(Randomness random) {
    double[] value = new double[coordinates.size()];
    Arrays.setAll(value, i -> coordinates.get(i).sample(random));
    return value;
  }

  @Override
  public double logDensity(double[] value) {
    double sum = 0;
    for (int i = 0; i < value.length; i++) {
      sum += coordinates.get(i).logDensity(value[i]);
    }
    return sum;
  }

  @Override
  public Support support(int coordinate) {
    return coordinates.get(coordinate).support();
  }

  @Override
  public double[] searchCentre() {
    return coordinates.stream().mapToDouble(Density::searchCentre).toArray();
  }

  @Override
  public double[] searchScales() {
    return coordinates.stream().mapToDouble(Density::searchScale).toArray();
  }
}
