package org.exacta.workflow.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;

/**
 * Reads one cell as a number, given the decimal mark. The other of point and comma may separate
 * thousands, in groups of exactly three. A minus may be Unicode's, and an exponent Fortran's.
 */
final class Numeral {
  private Numeral() {}

  /** Tells whether a cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(value(cell, '.')) || !Double.isNaN(value(cell, ','));
  }

  /** Returns the value, or NaN if the cell is no number. */
  static double value(String cell, char mark) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(cell.length());
    int start = sign(cell, 0, plain);
    int at = digits(cell, start, plain);
    int digitCount = at - start;
    if (digitCount >= 1 && digitCount <= 3 && cell.charAt(start) != '0') {
      while (holds(cell, at, mark == '.' ? "," : ".")) {
        int end = digits(cell, at + 1, plain);
        if (end != at + 4) {
          return Double.NaN;
        }
        at = end;
      }
    }
    boolean grouped = at > start + digitCount;
    if (at < cell.length() && cell.charAt(at) == mark) {
      int end = digits(cell, at + 1, plain.append('.'));
      digitCount += end - at - 1;
      at = end;
    }
    if (!grouped && holds(cell, at, "eEdD")) {
      int exponent = sign(cell, at + 1, plain.append('e'));
      at = digits(cell, exponent, plain);
      if (at == exponent) {
        return Double.NaN;
      }
    }
    return digitCount > 0 && at == cell.length()
        ? NumberInput.parseDouble(plain.toString(), true)
        : Double.NaN;
  }

  private static boolean holds(String cell, int at, String characters) {
    return at < cell.length() && characters.indexOf(cell.charAt(at)) >= 0;
  }

  private static int sign(String cell, int at, StringBuilder plain) {
    if (holds(cell, at, "-\u2212\u2013\uFF0D")) {
      plain.append('-');
      return at + 1;
    }
    return holds(cell, at, "+") ? at + 1 : at;
  }

  private static int digits(String cell, int from, StringBuilder plain) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      plain.append(cell.charAt(at++));
    }
    return at;
  }
}
