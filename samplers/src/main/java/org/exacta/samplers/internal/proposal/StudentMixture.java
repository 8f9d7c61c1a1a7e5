package org.exacta.samplers.internal.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.exacta.internal.math.AffineMap;
import org.exacta.random.Randomness;
import org.exacta.samplers.internal.kernel.RandomWalk;

/**
 * A mixture of Student t distributions, fitted by EM and grown by splitting one component at a
 * time. It follows shapes that no {@link TransportMap} does, such as a long thin tail or a ridge
 * that turns a corner. Cost: O(d²) per component for a density, and that for each point in each
 * step of EM.
 */
public final class StudentMixture {
  /** The tails are heavy but the variance is finite. {@link #draw} needs an even number. */
  private static final int FREEDOM = 6;

  // These bound the work of a fit. A rough fit only costs some acceptance, never exactness.
  private static final int MOST_COMPONENTS = 8;
  private static final int MOST_POINTS = 3000;
  private static final int STEPS_PER_SPLIT = 12;

  /** A component needs so many effective draws per dimension, or its covariance is mostly noise. */
  private static final double DRAWS_PER_DIMENSION = 12;

  /** The two halves of a normal have their means 0.8 standard deviations out; this is near that. */
  private static final double SPLIT_OFFSET = 0.7;

  /** A component {@linkplain FittedProposal#reaches reaches} this many of its own scales. */
  private static final double REACH = 15;

  /** The components are in the coordinates of this map. */
  private final AffineMap standard;

  private final AffineMap[] components;
  private final double[] shares;
  private final double[] constants;

  private StudentMixture(AffineMap standard, AffineMap[] components, double[] weights) {
    this.standard = standard;
    this.components = components;
    double total = Arrays.stream(weights).sum();
    shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
    int dimension = components[0].dimension();
    double logConstant =
        LogGamma.value((FREEDOM + dimension) / 2.0)
            - LogGamma.value(FREEDOM / 2.0)
            - dimension / 2.0 * Math.log(Math.PI * FREEDOM);
    constants = new double[components.length];
    Arrays.setAll(constants, k -> shares[k] * Math.exp(logConstant - components[k].logVolume()));
  }

  /**
   * Fits as many components as the draws' effective size supports. The shares are then flattened,
   * since a chain sticks where its proposal is too thin and loses little where it is too thick.
   */
  public static StudentMixture fit(AffineMap standard, List<double[]> draws, double effectiveSize) {
    double supported = effectiveSize / (DRAWS_PER_DIMENSION * standard.dimension());
    int wanted = (int) Math.max(1, Math.min(MOST_COMPONENTS, supported));
    int stride = 1 + draws.size() / MOST_POINTS;
    double[][] points = new double[draws.size() / stride][];
    Arrays.setAll(points, i -> standard.coordinates(draws.get(i * stride)));
    double[][] columns = MatrixUtils.createRealMatrix(points).transpose().getData();
    AffineMap[] first = {AffineMap.unit(new double[standard.dimension()])};
    StudentMixture mixture = new StudentMixture(standard, first, new double[] {1});
    for (int count = 1; count <= wanted; count++) {
      mixture = count == 1 ? mixture : mixture.split();
      for (int step = 0; step < STEPS_PER_SPLIT; step++) {
        mixture = mixture.refitted(points, columns, effectiveSize);
      }
    }
    double[] flattened = Arrays.stream(mixture.shares).map(Math::sqrt).toArray();
    return new StudentMixture(standard, mixture.components, flattened);
  }

  public double[] draw(Randomness random) {
    AffineMap map = components[random.choose(shares, shares.length)];
    double chiSquared = 0;
    for (int i = 0; i < FREEDOM; i += 2) {
      chiSquared -= 2 * Math.log(random.nextOpenUniform());
    }
    double[] z = RandomWalk.gaussian(map.dimension(), Math.sqrt(FREEDOM / chiSquared), random);
    return standard.point(map.point(z));
  }

  public double logDensity(double[] position) {
    return logDensity(position, new double[position.length]);
  }

  /** This and {@link #reaches} overwrite {@code point}, which saves a chain an allocation. */
  double logDensity(double[] position, double[] point) {
    standard.writeCoordinates(position, point);
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      sum += term(k, components[k].squaredRadius(point));
    }
    return Math.log(sum) - standard.logVolume();
  }

  boolean reaches(double[] position, double[] point) {
    standard.writeCoordinates(position, point);
    for (AffineMap map : components) {
      if (map.squaredRadius(point) < REACH * REACH) {
        return true;
      }
    }
    return false;
  }

  /** Returns each component's share, centre and axes, on the unconstrained scale. */
  List<Map<String, Object>> describe() {
    List<Map<String, Object>> parts = new ArrayList<>();
    for (int k = 0; k < components.length; k++) {
      List<double[]> axes = new ArrayList<>();
      for (int axis = 0; axis < standard.dimension(); axis++) {
        axes.add(standard.offset(new double[standard.dimension()], components[k].axis(axis)));
      }
      double[] centre = standard.point(components[k].centre());
      parts.add(new TreeMap<>(Map.of("share", shares[k], "centre", centre, "axes", axes)));
    }
    return parts;
  }

  /** Returns a component's share times its density. */
  private double term(int k, double squaredRadius) {
    int twicePower = FREEDOM + standard.dimension();
    double base = FREEDOM / (FREEDOM + squaredRadius);
    double term = twicePower % 2 == 0 ? constants[k] : constants[k] * Math.sqrt(base);
    for (int i = 1; i < twicePower; i += 2) {
      term *= base;
    }
    return term;
  }

  /** Cuts a component in two across its longest axis. It picks one that is both long and heavy. */
  private StudentMixture split() {
    int chosen = 0;
    double[] step = new double[standard.dimension()];
    double best = 0;
    for (int k = 0; k < components.length; k++) {
      // A component's axes are its covariance's eigenvectors.
      double[] longest =
          IntStream.range(0, step.length)
              .mapToObj(components[k]::axis)
              .max(Comparator.comparingDouble(MathArrays::safeNorm))
              .orElseThrow();
      double variance = Math.pow(MathArrays.safeNorm(longest), 2);
      if (Math.sqrt(shares[k]) * variance > best) {
        best = Math.sqrt(shares[k]) * variance;
        chosen = k;
        step = MathArrays.scale(SPLIT_OFFSET, longest);
      }
    }
    AffineMap whole = components[chosen];
    AffineMap[] more = Arrays.copyOf(components, components.length + 1);
    more[chosen] = whole.movedTo(MathArrays.ebeAdd(whole.centre(), step));
    more[components.length] = whole.movedTo(MathArrays.ebeSubtract(whole.centre(), step));
    double[] weights = Arrays.copyOf(shares, more.length);
    weights[chosen] /= 2;
    weights[components.length] = weights[chosen];
    return new StudentMixture(standard, more, weights);
  }

  /** Takes one step of EM, in which the points together count as their effective size. */
  private StudentMixture refitted(double[][] points, double[][] columns, double effectiveSize) {

    double[][] memberships = new double[components.length][points.length];
    for (int i = 0; i < points.length; i++) {
      double total = Double.MIN_NORMAL;
      for (int k = 0; k < components.length; k++) {
        memberships[k][i] = term(k, components[k].squaredRadius(points[i]));
        total += memberships[k][i];
      }
      for (int k = 0; k < components.length; k++) {
        memberships[k][i] *= effectiveSize / points.length / total;
      }
    }
    AffineMap[] refitted = new AffineMap[components.length];
    double[] weights = new double[components.length];
    for (int k = 0; k < components.length; k++) {
      double total = StatUtils.sum(memberships[k]);
      weights[k] = 1 + total;
      refitted[k] = moments(columns, memberships[k], total, components[k].centre());
    }
    return new StudentMixture(standard, refitted, weights);
  }

  /**
   * Returns a weighted mean and covariance. The latter becomes the t's scale matrix, so a component
   * is a little wider than its draws. A prior worth d/2 standard normal draws keeps it from closing
   * in on one stuck chain.
   */
  private static AffineMap moments(
      double[][] columns, double[] weights, double total, double[] oldCentre) {
    int dimension = oldCentre.length;
    double priorDraws = dimension / 2.0;
    double[] centre = new double[dimension];
    double[][] covariance = new double[dimension][dimension];
    double[] weighted = new double[weights.length];
    for (int a = 0; a < dimension; a++) {
      // The total may be 0.
      centre[a] = oldCentre[a] + productAbout(weights, columns[a], oldCentre[a]) / (total + 1e-6);
      weigh(weights, columns[a], centre[a], weighted);
      for (int b = 0; b <= a; b++) {
        covariance[a][b] =
            ((a == b ? priorDraws : 0) + productAbout(weighted, columns[b], centre[b]))
                / (total + priorDraws);
        covariance[b][a] = covariance[a][b];
      }
    }
    double floor = priorDraws / (total + priorDraws);
    return AffineMap.unit(centre).reshaped(covariance, each -> Math.sqrt(Math.max(each, floor)));
  }

  private static void weigh(double[] weights, double[] values, double centre, double[] results) {
    for (int i = 0; i < results.length; i++) {
      results[i] = weights[i] * (values[i] - centre);
    }
  }

  private static double productAbout(double[] weights, double[] values, double centre) {
    // With two sums, each addition need not wait for the last.
    double even = 0;
    double odd = 0;
    int last = values.length - 1;
    for (int i = 0; i < last; i += 2) {
      even += weights[i] * (values[i] - centre);
      odd += weights[i + 1] * (values[i + 1] - centre);
    }
    return even + odd + (last % 2 == 0 ? weights[last] * (values[last] - centre) : 0);
  }
}
