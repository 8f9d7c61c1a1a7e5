package org.exacta.reaction;

import java.util.stream.IntStream;
import org.exacta.distribution.Distributions;
import org.exacta.estimators.internal.array.ArrayMath;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.random.Randomness;

/**
 * Draws how many leave one compartment in an Euler step, for every particle. Its exponentials are
 * taken on arrays.
 */
final class Departures {
  /**
   * With a larger expected count or hazard, a draw by inversion takes longer than the general
   * sampler's.
   */
  private static final double MOST_TO_INVERT = 24;

  private static final double MOST_HAZARD = 0.7;
  private static final double[] RECIPROCALS =
      IntStream.rangeClosed(1, 256).mapToDouble(k -> 1.0 / k).toArray();

  private final ArrayMath math = new ArrayMath();
  private final double[] totals;

  /**
   * The chances that nobody leaves, and then each individual's hazard, first as logs and then as
   * exponentials.
   */
  private final double[] exponentials;

  Departures(int count) {
    totals = new double[count];
    exponentials = new double[2 * count];
  }

  /**
   * Replaces the rates of the reactions that take from a compartment by their numbers of events.
   */
  void draw(double[] sizes, double length, double[][] rates, int[] reactions, Randomness random) {
    int count = totals.length;
    System.arraycopy(rates[reactions[0]], 0, totals, 0, count);
    for (int k = 1; k < reactions.length; k++) {
      Columnwise.add(totals, rates[reactions[k]], count);
    }
    for (int i = 0; i < count; i++) {
      exponentials[i] = -length * totals[i];
      exponentials[count + i] = length * totals[i] / Math.max(1, sizes[i]);
    }
    math.exp(exponentials, exponentials, 2 * count);
    for (int i = 0; i < count; i++) {
      double leaving =
          totals[i] == 0
              ? 0
              : leavers(
                  sizes[i], length * totals[i], exponentials[i], exponentials[count + i], random);
      double rest = totals[i];
      for (int k = 0; k < reactions.length - 1; k++) {
        double rate = rates[reactions[k]][i];
        double taken =
            leaving == 0 || rate == 0
                ? 0
                : rate >= rest
                    ? leaving
                    : Distributions.binomial(leaving, rate / rest).sample(random);
        rates[reactions[k]][i] = taken;
        leaving -= taken;
        rest -= rate;
      }
      rates[reactions[reactions.length - 1]][i] = leaving;
    }
  }

  /**
   * Draws how many of some individuals leave, given the sum of their hazards and the exponentials
   * that go with it.
   */
  private static double leavers(
      double size, double hazards, double none, double growth, Randomness random) {
    double hazard = hazards / size;
    // Subtracting 1 from the exponential would lose the digits of a small hazard.
    double odds = hazard < 1e-4 ? hazard * (1 + hazard * (0.5 + hazard / 6)) : growth - 1;
    if (hazards > MOST_TO_INVERT || hazard > MOST_HAZARD) {
      return Distributions.binomial(size, hazard > 40 ? 1 : odds / (1 + odds)).sample(random);
    }
    double left = random.nextDouble();
    double mass = none;
    int k = 0;
    for (double stayers = size; left >= mass && stayers > 0 && k < RECIPROCALS.length; stayers--) {
      left -= mass;
      mass *= odds * stayers * RECIPROCALS[k++];
    }
    return k;
  }
}
