package org.exacta.examples;

import static org.exacta.distribution.Distributions.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;
import org.exacta.model.Setting;

/**
 * A column of returns, checked, and with a meaning for its zeros. The density of an exact 0 grows
 * without bound as the variance falls, so a few would drive the whole fit. A zero is therefore
 * either a return too small to move the price by a tick, or a day without trading.
 */
final class Returns {
  static final Setting ZEROS =
      new Setting(
          "zeros",
          "optional: whether a 0 is a 'rounded' return or 'missing', as with no trading; by default the data decide");

  /** True returns have so many values of one sign about once in ten million series. */
  private static final int NEVER_OF_ONE_SIGN = 24;

  private static final int SELDOM_OF_ONE_SIGN = 8;

  /** A run of zeros is a halt if rounding would give one so long in under this share of series. */
  private static final double HALT_CHANCE = 1e-3;

  /**
   * Calm spells and a changing price give more zeros than the median return suggests. This
   * allowance is a judgement.
   */
  private static final double SPARE_ZEROS = 4;

  /** The median of |y| is this many sds of a normal y. */
  private static final double MEDIAN_SIZE = 0.6745;

  /** The returns, with NaN where there was no trading and 0 where one was rounded. */
  final double[] values;

  final double meanSquare;

  /** Half of the smallest return that is not 0. */
  final double halfTick;

  private final Inputs data;

  Returns(Inputs data, double[] values) {
    this.data = data;
    this.values = values;
    restoreZeros();
    double[] moves =
        Arrays.stream(values).filter(value -> !Double.isNaN(value) && value != 0).toArray();
    meanSquare = Arrays.stream(moves).map(value -> value * value).average().orElse(0);
    if (!(meanSquare > 0 && meanSquare < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "The mean square of the returns is " + meanSquare + "; check the column, or rescale it.");
    }
    doubtPrices(moves);
    double[] sizes = Arrays.stream(moves).map(Math::abs).sorted().toArray();
    halfTick = sizes[0] / 2;
    double sd = sizes[sizes.length / 2] / MEDIAN_SIZE;
    explainZeros(moves.length, 1 - 2 * Math.exp(normal(0, sd).logSurvival(halfTick)));
  }

  /**
   * Subtracting the mean turns the zeros into one small number that recurs, and arithmetic may
   * leave them a last bit away from 0.
   */
  private void restoreZeros() {
    double[] sizes =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    double typical = sizes[3 * sizes.length / 4];
    Arrays.setAll(values, row -> Math.abs(values[row]) < 1e-10 * typical ? 0 : values[row]);
    List<Map.Entry<Double, Long>> counts =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .boxed()
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(Map.Entry.<Double, Long>comparingByValue().reversed())
            .toList();
    double commonest = counts.get(0).getKey();
    if (zeroCount() == 0
        && counts.size() > 1
        && counts.get(0).getValue() > 2 * counts.get(1).getValue() + 1
        && Math.abs(commonest) < typical / 2) {
      data.note(
          "The return "
              + commonest
              + " recurs "
              + counts.get(0).getValue()
              + " times, as zeros do once the mean is subtracted, and was taken as zero.");
      Arrays.setAll(values, row -> values[row] == commonest ? 0 : values[row]);
    }
  }

  private void doubtPrices(double[] moves) {
    String column = "The column '" + data.setting("response") + "'";
    String remedy =
        "; the model needs returns around 0, such as the differences of the log prices.";
    boolean oneSign = Arrays.stream(moves).allMatch(value -> value > 0 == moves[0] > 0);
    if (oneSign && moves.length >= NEVER_OF_ONE_SIGN) {
      throw new InputException(
          column
              + " never changes sign, so it holds prices, or ratios or sizes of returns"
              + remedy);
    }
    // Among true returns, one value says nearly nothing about the sign of the next.
    long changes =
        IntStream.range(1, moves.length).filter(i -> moves[i] > 0 != moves[i - 1] > 0).count();
    if (oneSign
        ? moves.length >= SELDOM_OF_ONE_SIGN
        : moves.length >= 2 * NEVER_OF_ONE_SIGN && 4 * changes < moves.length) {
      data.note(
          column + " seldom changes sign, and looks like prices or cumulative returns" + remedy);
    }
  }

  private void explainZeros(int moves, double roundedShare) {
    String meaning = data.optionalSetting(ZEROS.name()).orElse("");
    if (!List.of("", "rounded", "missing").contains(meaning)) {
      throw new InputException("The setting zeros is '" + meaning + "'; write rounded or missing.");
    }
    long zeros = zeroCount();
    if (zeros == 0) {
      return;
    }
    if (meaning.isEmpty()) {
      // The share that rounding can explain caps the share seen, which a long halt inflates.
      removeHalts(
          Math.min((double) zeros / (zeros + moves), SPARE_ZEROS * roundedShare + 1.0 / moves));
      zeros = zeroCount();
      meaning = zeros <= SPARE_ZEROS * roundedShare * (zeros + moves) + 1 ? "rounded" : "missing";
    }
    boolean rounded = meaning.equals("rounded");
    if (!rounded) {
      Arrays.setAll(values, row -> values[row] == 0 ? Double.NaN : values[row]);
    }
    if (zeros > 0) {
      data.note(
          String.format(
              Locale.ROOT,
              rounded
                  ? "%,d zero %s taken as rounded: within %.2g of 0, which is half the smallest other return. If they are days without trading, set zeros=missing."
                  : "%,d zero %s taken as no trading, and so as missing. If they are returns under %.2g that were rounded, set zeros=rounded.",
              zeros,
              zeros == 1 ? "return was" : "returns were",
              halfTick));
    }
  }

  private long zeroCount() {
    return Arrays.stream(values).filter(value -> value == 0).count();
  }

  private void removeHalts(double zeroShare) {
    int halted = 0;
    int first = -1;
    for (int start = 0, end = 0; start < values.length; start = ++end) {
      while (end < values.length && values[end] == 0) {
        end++;
      }
      if (end > start && values.length * Math.pow(zeroShare, end - start) < HALT_CHANCE) {
        Arrays.fill(values, start, end, Double.NaN);
        halted += end - start;
        first = first < 0 ? start : first;
      }
    }
    if (halted > 0) {
      data.note(
          halted
              + " zero returns stand in runs too long for rounding, from "
              + data.describeRow(first)
              + " on. They were taken as no trading, and so as missing; zeros=rounded keeps them.");
    }
  }
}
