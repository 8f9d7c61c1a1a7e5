package org.exacta.estimators.internal.regression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.exacta.distribution.VectorDistribution;
import org.exacta.internal.form.Labelled;
import org.exacta.internal.math.Logs;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;

/** The normal law of all the effects within one unit. */
final class EffectsLaw implements VectorDistribution, Labelled {
  private final List<EffectLevel> levels;
  private final List<int[]> members;
  private final double[][][] factors;
  private final int length;

  /** Takes the level and the group of each part of the vector. */
  EffectsLaw(List<EffectLevel> levels, List<int[]> members, Theta theta) {
    this.levels = levels;
    this.members = members;
    factors = new double[levels.size()][][];
    Arrays.setAll(factors, level -> levels.get(level).factor(theta));
    length = members.stream().mapToInt(member -> factors[member[0]].length).sum();
  }

  @Override
  public double[] sample(Randomness random) {
    double[] values = new double[length];
    int first = 0;
    for (int[] member : members) {
      double[][] factor = factors[member[0]];
      for (int j = 0; j < factor.length; j++) {
        double z = random.nextGaussian();
        for (int i = j; i < factor.length; i++) {
          values[first + i] += factor[i][j] * z;
        }
      }
      first += factor.length;
    }
    return values;
  }

  @Override
  public double logDensity(double[] value) {
    double[] z = value.clone();
    double sum = 0;
    int at = 0;
    for (int[] member : members) {
      int first = at;
      for (double[] row : factors[member[0]]) {
        for (int j = first; j < at; j++) {
          z[at] -= row[j - first] * z[j];
        }
        z[at] /= row[at - first];
        sum -= 0.5 * z[at] * z[at] + Math.log(row[at - first]) + Logs.ROOT_TWO_PI;
        at++;
      }
    }
    return sum < POSITIVE_INFINITY ? sum : NEGATIVE_INFINITY;
  }

  @Override
  public double[] searchCentre() {
    return new double[length];
  }

  @Override
  public double[] searchScales() {
    return members.stream()
        .flatMap(member -> Stream.of(factors[member[0]]))
        .mapToDouble(MathArrays::safeNorm)
        .toArray();
  }

  /** A label has the grouping's name only if there are several. */
  @Override
  public List<String> labels() {
    return members.stream()
        .flatMap(member -> levels.get(member[0]).labels(member[1], levels.size() > 1))
        .toList();
  }
}
