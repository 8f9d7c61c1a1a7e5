package org.exacta.estimators.internal.array;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Exponentials and logarithms of whole arrays, to within 2 units in the last place. Each argument
 * is reduced to a table entry and a small remainder, for which a few terms of the Taylor series do.
 *
 * <p>Each function is a few short loops over a cache-sized tile. The arithmetic loops use one index
 * and no branches, which is what the JIT needs to vectorise them; table look-ups and bit
 * manipulation, which it cannot vectorise, have loops of their own. Only IEEE addition,
 * multiplication and division are used, so the bits are the same cold or compiled, on any machine.
 *
 * <p>An instance holds scratch space and serves one thread. Input and output may be one array.
 */
public final class ArrayMath {
  private static final int TILE = 512;

  /** Adding this rounds a small double to an integer, and leaves that integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROUNDER_BITS = 0x4338000000000000L;

  /** log 2 in two parts; the first is short enough to multiply by a 20-bit integer exactly. */
  private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

  private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

  private static final int EXP_BITS = 8;
  private static final int EXP_STEPS = 1 << EXP_BITS;
  private static final long[] EXP_TABLE = expTable();

  private static final int LOG_SHIFT = 52 - 7;
  private static final int LOG_STEPS = 1 << 7;

  /** Mantissas are taken from [0.75, 1.5), so that nothing cancels for arguments near 1. */
  private static final long LOG_ORIGIN = Double.doubleToRawLongBits(0.75);

  private static final double[] LOG_TABLE = logTable();

  /**
   * The JIT cannot inline through a handle that is in an array. Inlined beside a caller's own
   * loops, these loops are often left unvectorised, and take several times as long to compile and
   * to run.
   */
  private static final MethodHandle[] OUT_OF_LINE = {handle("expInTiles"), handle("logInTiles")};

  private double[] first = new double[0];
  private double[] second = new double[0];
  private double[] third = new double[0];

  /** Sets the first {@code count} results to the exponentials of the values. */
  public void exp(double[] values, double[] results, int count) {
    call(OUT_OF_LINE[0], values, results, count);
  }

  /** Sets the first {@code count} results to the natural logarithms of the values. */
  public void log(double[] values, double[] results, int count) {
    call(OUT_OF_LINE[1], values, results, count);
  }

  private static MethodHandle handle(String name) {
    try {
      MethodType type =
          MethodType.methodType(void.class, double[].class, double[].class, int.class);
      return MethodHandles.lookup().findVirtual(ArrayMath.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private void call(MethodHandle function, double[] values, double[] results, int count) {
    try {
      function.invokeExact(this, values, results, count);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  void expInTiles(double[] values, double[] results, int count) {
    reserve(count);
    for (int from = 0; from < count; from += TILE) {
      int to = Math.min(count, from + TILE);
      reduceForExp(values, first, second, from, to);
      expMinusOneNearZero(second, from, to);
      scaleForExp(values, first, second, results, from, to);
    }
  }

  void logInTiles(double[] values, double[] results, int count) {
    reserve(count);
    for (int from = 0; from < count; from += TILE) {
      int to = Math.min(count, from + TILE);
      splitForLog(values, first, second, third, from, to);
      divide(first, second, from, to);
      logOnePlusNearZero(first, second, from, to);
      finishLog(first, second, third, results, from, to);
    }
  }

  /**
   * Sets {@code results[i]} to the log of the sum of the exponentials of row i, where rows of
   * {@code width} values follow one another. A row with NaN gives NaN. The values are overwritten.
   */
  public void logSumExp(double[] values, int rows, int width, double[] results) {
    for (int row = 0; row < rows; row++) {
      double largest = NEGATIVE_INFINITY;
      for (int i = row * width; i < (row + 1) * width; i++) {
        largest = Math.max(largest, values[i]);
      }
      double shift = Double.isFinite(largest) ? largest : 0;
      for (int i = row * width; i < (row + 1) * width; i++) {
        values[i] -= shift;
      }
      results[row] = shift;
    }
    exp(values, values, rows * width);
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      for (int i = row * width; i < (row + 1) * width; i++) {
        sum += values[i];
      }
      values[row] = sum;
    }
    log(values, values, rows);
    for (int row = 0; row < rows; row++) {
      results[row] += values[row];
    }
  }

  /** Writes x as k log(2) / 256 + r, with k an integer and |r| at most log(2) / 512. */
  private static void reduceForExp(double[] x, double[] rounded, double[] rest, int from, int to) {
    for (int i = from; i < to; i++) {
      double shifted = x[i] * (EXP_STEPS / (LOG_TWO_HIGH + LOG_TWO_LOW)) + ROUNDER;
      double k = shifted - ROUNDER;
      rest[i] = x[i] - k * (LOG_TWO_HIGH / EXP_STEPS) - k * (LOG_TWO_LOW / EXP_STEPS);
      rounded[i] = shifted;
    }
  }

  private static void expMinusOneNearZero(double[] rest, int from, int to) {
    for (int i = from; i < to; i++) {
      double r = rest[i];
      rest[i] = r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24)));
    }
  }

  private static void scaleForExp(
      double[] x, double[] rounded, double[] rest, double[] results, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Math.abs(x[i]) < 690) {
        long k = Double.doubleToRawLongBits(rounded[i]);
        double power =
            Double.longBitsToDouble(EXP_TABLE[(int) k & (EXP_STEPS - 1)] + (k << (52 - EXP_BITS)));
        results[i] = power + power * rest[i];
      } else {
        results[i] = x[i] < -746 ? 0 : StrictMath.exp(x[i]);
      }
    }
  }

  /** Writes x as c + gap, where c is x rounded to 8 bits, so that log(c) is in the table. */
  private static void splitForLog(
      double[] x, double[] gaps, double[] anchors, double[] logAnchors, int from, int to) {
    for (int i = from; i < to; i++) {
      double value = x[i];
      long raw = Double.doubleToRawLongBits(value);
      int signAndExponent = (int) (raw >> 52);
      if (signAndExponent >= 23 && signAndExponent < 2023) { // From 2^-1000 to 2^1000.
        long bits = (raw + (1L << (LOG_SHIFT - 1))) & (-1L << LOG_SHIFT);
        long offset = bits - LOG_ORIGIN;
        double anchor = Double.longBitsToDouble(bits);
        gaps[i] = value - anchor;
        anchors[i] = anchor;
        logAnchors[i] =
            (Double.longBitsToDouble(ROUNDER_BITS + (offset >> 52)) - ROUNDER)
                    * (LOG_TWO_HIGH + LOG_TWO_LOW)
                + LOG_TABLE[(int) (offset >> LOG_SHIFT) & (LOG_STEPS - 1)];
      } else {
        gaps[i] = 0;
        anchors[i] = 1;
        logAnchors[i] = StrictMath.log(value);
      }
    }
  }

  private static void divide(double[] numerators, double[] denominators, int from, int to) {
    for (int i = from; i < to; i++) {
      numerators[i] /= denominators[i];
    }
  }

  /** The series of log(1 + r) from its third term on, divided by r³. */
  private static void logOnePlusNearZero(double[] ratios, double[] tails, int from, int to) {
    for (int i = from; i < to; i++) {
      double r = ratios[i];
      tails[i] = 1.0 / 3 + r * (-0.25 + r * (0.2 + r * (-1.0 / 6 + r * (1.0 / 7))));
    }
  }

  private static void finishLog(
      double[] ratios, double[] tails, double[] logAnchors, double[] results, int from, int to) {
    for (int i = from; i < to; i++) {
      double r = ratios[i];
      results[i] = logAnchors[i] + (r + r * r * (r * tails[i] - 0.5));
    }
  }

  private void reserve(int count) {
    if (first.length < count) {
      first = new double[count];
      second = new double[count];
      third = new double[count];
    }
  }

  /** The bits of 2^(j / 256), less the part that shifting k into the exponent will add for j. */
  private static long[] expTable() {
    long[] table = new long[EXP_STEPS];
    for (int j = 0; j < EXP_STEPS; j++) {
      table[j] =
          Double.doubleToRawLongBits(StrictMath.pow(2, (double) j / EXP_STEPS))
              - ((long) j << (52 - EXP_BITS));
    }
    return table;
  }

  private static double[] logTable() {
    double[] table = new double[LOG_STEPS];
    for (int j = 0; j < LOG_STEPS; j++) {
      table[j] = StrictMath.log(Double.longBitsToDouble(LOG_ORIGIN + ((long) j << LOG_SHIFT)));
    }
    return table;
  }
}
