package org.exacta.distribution;

import static java.lang.Double.POSITIVE_INFINITY;

import org.exacta.error.InputException;
import org.exacta.internal.math.Logs;
import org.exacta.internal.text.Message;

/** Checks the arguments of distributions. */
final class Require {
  private Require() {}

  static void finite(String distribution, String argument, double value) {
    if (!Double.isFinite(value)) {
      throw refusal(distribution, argument, value, "finite");
    }
  }

  static void positive(String distribution, String argument, double value) {
    if (!Support.POSITIVE.contains(value)) {
      throw refusal(distribution, argument, value, "positive and finite");
    }
  }

  static void notNegative(String distribution, String argument, double value) {
    if (!(value >= 0 && value < POSITIVE_INFINITY)) {
      throw refusal(distribution, argument, value, "0 or more, and finite");
    }
  }

  static void count(String distribution, String argument, double value) {
    if (!(value >= 0 && Logs.whole(value))) {
      throw refusal(
          distribution, argument, value, Logs.whole(value) ? "0 or more" : "a whole number");
    }
  }

  /** Returns the sum of the weights. */
  static double weights(String distribution, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      notNegative(distribution, "weight", weight);
      total += weight;
    }
    positive(distribution, "sum of the weights", total);
    return total;
  }

  static void length(String distribution, int categories, int given) {
    if (given != categories) {
      throw new InputException(
          Message.of(
              "The %s distribution has %s categories, but was given %s values; give one for each.",
              distribution, categories, given));
    }
  }

  static void bounds(double lower, double upper) {
    if (!(lower <= upper)) {
      throw new InputException(
          Message.of(
              "The bounds of a truncation are %s and %s; give the lower one first, and an infinity for none.",
              lower, upper));
    }
  }

  static void probability(String distribution, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw refusal(distribution, "probability", value, "from 0 to 1");
    }
  }

  static InputException refusal(String distribution, String argument, double value, String rule) {
    String culprit = "The " + argument + " of the " + distribution + " distribution";
    return new InputException(culprit + " is " + value + "; it must be " + rule + ".");
  }
}
