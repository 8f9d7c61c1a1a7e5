package org.exacta.workflow.internal.table;

/** The largest table that is read. docs/data.md states these. */
final class Limits {
  static final int BYTES = 1 << 30;
  static final int COLUMNS = 100_000;
  static final int LINE_LENGTH = 4_000_000;

  private Limits() {}
}
