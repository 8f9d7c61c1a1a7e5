package org.exacta.cli;

import java.util.Locale;
import java.util.OptionalInt;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.sampling.WeightedDraws;
import org.exacta.workflow.internal.Numbers;

/** Formats for the terminal, the same in every locale. */
final class Text {
  private Text() {}

  /** Keeps a user's text from breaking the line or steering the terminal. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Rounds down, so that a figure short of its target never prints as the target. */
  static String ess(double value) {
    return Double.isFinite(value) ? count((long) value) : Numbers.format(value);
  }

  static String decimals(double value, int places) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + places + "f", value)
        : Numbers.format(value);
  }

  static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + digits + "g", value)
        : Numbers.format(value);
  }

  static String percent(double share) {
    return decimals(100 * share, 0) + "%";
  }

  static String estimator(String name, OptionalInt particles) {
    return particles.isEmpty()
        ? name
        : name
            + " with "
            + count(particles.getAsInt())
            + (particles.getAsInt() == 1 ? " particle" : " particles");
  }

  static String weighted(WeightedDraws draws) {
    int repeats = draws.size() / draws.repeatSize();
    return count(draws.size())
        + " weighted draws"
        + (draws.repeatSize() == 1
            ? ""
            : " in " + count(repeats) + (repeats == 1 ? " repeat" : " independent repeats"));
  }

  static String weights(WeightSummary weights) {
    return "ESS " + ess(weights.ess()) + ", Pareto k " + decimals(weights.paretoK(), 2);
  }

  static String evidence(WeightSummary weights) {
    return "log "
        + decimals(weights.logEvidence(), 3)
        + ", standard error "
        + significant(weights.logEvidenceError(), 2);
  }

  static String labelled(String heading, String text) {
    return String.format(Locale.ROOT, "%-12s %s", heading + ":", oneLine(text));
  }
}
