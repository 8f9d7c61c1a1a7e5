package org.exacta.workflow.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads and writes numbers the same way in every locale and on every JDK. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Numbers() {}

  /** Reads a plain decimal. Java's own parser would also take "1d", "0x1p3" and "NaN". */
  public static OptionalDouble parseDecimal(String text) {
    return DECIMAL.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** Writes the shortest text that reads back as the same value, with R's NA and Inf. */
  public static String format(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, true);
    }
    if (Double.isNaN(value)) {
      return "NA";
    }
    return value > 0 ? "Inf" : "-Inf";
  }
}
