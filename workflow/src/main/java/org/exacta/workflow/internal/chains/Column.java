package org.exacta.workflow.internal.chains;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.exacta.workflow.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** One column of a chain file, parsed as its cells arrive. */
final class Column {
  /** A cell that is not a number. */
  record Word(long line, String text) {}

  /** Past so many, the words are free text, such as trees, and are not kept. */
  private static final int MOST_WORDS = 100_000;

  private final boolean decimalComma;
  private double[] values = new double[4];
  private int size;
  boolean hasNumbers;
  @Nullable Word firstWord;

  /** Whether every cell is empty. */
  boolean blank = true;

  /** The words that it holds, each with the number that stands for it among the values. */
  final Map<String, Integer> words = new LinkedHashMap<>();

  Column(boolean decimalComma) {
    this.decimalComma = decimalComma;
  }

  void add(String cell, long line) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    OptionalDouble value = Numbers.parse(decimalComma ? cell.replace(',', '.') : cell);
    values[size++] = value.orElse(Double.NaN);
    hasNumbers |= !Double.isNaN(values[size - 1]);
    blank = blank && cell.isBlank();
    if (value.isEmpty()) {
      firstWord = firstWord == null ? new Word(line, cell) : firstWord;
      if (words.size() < MOST_WORDS) {
        values[size - 1] = words.computeIfAbsent(cell, unused -> words.size());
      }
    }
  }

  double[] values() {
    values = values.length == size ? values : Arrays.copyOf(values, size);
    return values;
  }

  /** Tells whether a cell is far from all before it, as 7.12e-08 is when cut to 7.12. */
  boolean standsOut(String cell) {
    DoubleSummaryStatistics seen =
        Arrays.stream(values, 0, size).filter(Double::isFinite).summaryStatistics();
    double value = Numbers.parse(cell.replace(',', '.')).orElse(Double.NaN);
    double range = seen.getMax() - seen.getMin();
    return seen.getCount() >= 10
        && (value < seen.getMin() - range || value > seen.getMax() + range);
  }
}
