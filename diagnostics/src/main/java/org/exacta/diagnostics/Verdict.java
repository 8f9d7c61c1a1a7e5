package org.exacta.diagnostics;

/** The answer of a test. */
public enum Verdict {
  /** Nothing wrong was seen, and the test had the power that was asked of it. */
  CONSISTENT,
  /** The claim is false, unless this is one of the false alarms whose rate the test states. */
  VIOLATED,
  /** The tails are too heavy, or the replicates too few, to tell. This is not a pass. */
  INCONCLUSIVE;

  static Verdict of(boolean violated, boolean powerful) {
    if (violated) {
      return VIOLATED;
    }
    return powerful ? CONSISTENT : INCONCLUSIVE;
  }
}
