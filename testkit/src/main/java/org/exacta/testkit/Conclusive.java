package org.exacta.testkit;

import net.jqwik.api.statistics.Statistics;

/** Keeps a property from passing on tries that showed nothing. */
final class Conclusive {
  private static final double LEAST_PERCENTAGE = 75;

  private Conclusive() {}

  static void count(boolean conclusive) {
    Statistics.label("conclusive")
        .collect(conclusive)
        .coverage(
            tries ->
                tries
                    .check(true)
                    .percentage(
                        percentage -> {
                          if (percentage < LEAST_PERCENTAGE) {
                            throw new AssertionError(
                                "Only "
                                    + Math.round(percentage)
                                    + "% of the tries were conclusive. The estimates have a heavy tail or too much"
                                    + " noise to judge; give models() on which they have less, such as two rows of data.");
                          }
                        }));
  }
}
