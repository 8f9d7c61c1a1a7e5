package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exacta.distribution.Density;
import org.exacta.distribution.Distribution;
import org.exacta.distribution.Normal;
import org.exacta.distribution.Support;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.prior.internal.StickBreaking;
import org.exacta.random.Randomness;

/**
 * Leads from a position to the parameters' values: each coordinate is mapped into the support of
 * its density, which gives the base values, and the transforms then follow in order.
 */
record PositionMap(List<String> names, List<Density> densities, List<Transform> transforms) {
  PositionMap {
    names = List.copyOf(names);
    densities = List.copyOf(densities);
    transforms = List.copyOf(transforms);
  }

  PositionMap withStandardNormals(int count) {
    List<String> moreNames = new ArrayList<>(names);
    List<Density> moreDensities = new ArrayList<>(densities);
    IntStream.rangeClosed(1, count).forEach(i -> moreNames.add("latent__" + i));
    moreDensities.addAll(Collections.nCopies(count, new Normal(0, 1)));
    return new PositionMap(moreNames, moreDensities, transforms);
  }

  double[] centres() {
    return densities.stream().mapToDouble(Density::searchCentre).toArray();
  }

  private double[] bases(double[] position) {
    double[] bases = new double[densities.size()];
    for (int i = 0; i < bases.length; i++) {
      bases[i] = densities.get(i).support().constrain(position[i]);
    }
    return bases;
  }

  double[] values(double[] position) {
    double[] values = bases(position);
    for (int i = 0; i < transforms.size(); i++) {
      transforms.get(i).forward(values);
    }
    return values;
  }

  double[] positionOf(double[] values) {
    double[] position = values.clone();
    for (int i = transforms.size() - 1; i >= 0; i--) {
      transforms.get(i).inverse(position);
    }
    Arrays.setAll(position, i -> densities.get(i).support().unconstrain(position[i]));
    return position;
  }

  /** Returns the log density of a position, without the prior's factors. */
  double logDensity(double[] position) {
    double sum = 0;
    for (int i = 0; i < densities.size() && sum > NEGATIVE_INFINITY; i++) {
      sum += logTerm(i, new Conditional.Plain(densities.get(i)), position[i]);
    }
    return transforms.isEmpty() || sum == NEGATIVE_INFINITY ? sum : sum + logDependents(position);
  }

  private double logTerm(int index, Conditional law, double z) {
    double logDensity = law.logDensityAt(z);
    if (!(logDensity < POSITIVE_INFINITY)) {
      throw new ModelException(
          Message.of(
              "The log prior of %s is %s at %s. Return a finite number, or negative infinity for zero.",
              names.get(index), logDensity, law.constrain(z)));
    }
    return logDensity;
  }

  boolean hasDependents() {
    return transforms.stream().anyMatch(Dependent.class::isInstance);
  }

  /**
   * Returns the dependent parameters' part of the log density; negative infinity if a transform
   * overflows.
   */
  double logDependents(double[] position) {
    double[] values = bases(position);
    double sum = 0;
    for (Transform transform : transforms) {
      if (transform instanceof Dependent dependent) {
        sum +=
            finite(values)
                ? logTerm(dependent.index(), dependent.at(values), values[dependent.index()])
                : NEGATIVE_INFINITY;
      }
      if (sum == NEGATIVE_INFINITY) {
        return sum;
      }
      transform.forward(values);
    }
    return finite(values) ? sum : NEGATIVE_INFINITY;
  }

  private static boolean finite(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += 0 * value;
    }
    return sum == 0;
  }

  /**
   * Takes slopes in the values to a gradient in the position, and adds that of the bases' log
   * density.
   */
  double[] gradient(double[] position, double[] slopes) {
    double[][] stages = new double[Math.max(1, transforms.size())][];
    stages[0] = bases(position);
    for (int k = 1; k < stages.length; k++) {
      stages[k] = stages[k - 1].clone();
      transforms.get(k - 1).forward(stages[k]);
    }
    double[] gradient = slopes.clone();
    for (int k = transforms.size() - 1; k >= 0; k--) {
      transforms.get(k).pullBack(stages[k], gradient);
    }
    for (int i = 0; i < gradient.length; i++) {
      Density density = densities.get(i);
      Support support = density.support();
      gradient[i] =
          (gradient[i] + density.slope(stages[0][i])) * support.derivative(position[i])
              + logJacobianSlope(support, position[i]);
    }
    return gradient;
  }

  /** Returns the name of the first parameter that has only a density, if any has. */
  Optional<String> undrawable() {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                densities.get(i) instanceof Dependent.Base base
                    ? !base.drawable()
                    : !(densities.get(i) instanceof Distribution))
        .mapToObj(names::get)
        .findFirst();
  }

  double[] sample(Randomness random) {
    double[] values =
        densities.stream()
            .mapToDouble(density -> density instanceof Distribution law ? law.sample(random) : 0)
            .toArray();
    for (Transform transform : transforms) {
      if (transform instanceof Dependent dependent) {
        dependent.at(values).draw(values, dependent.index(), random);
      } else if (transform instanceof Shares shares) {
        // A draw may hold a share that rounds to 0, which a position may not.
        StickBreaking.toShares(values, shares.first(), shares.count());
      } else {
        transform.forward(values);
      }
    }
    return values;
  }

  private static double logJacobianSlope(Support support, double z) {
    if (Double.isInfinite(support.lower()) || Double.isInfinite(support.upper())) {
      return support.lower() == -support.upper() ? 0 : 1;
    }
    return 2 / (1 + Math.exp(z)) - 1;
  }
}
