package org.exacta.model.internal;

/** Tells a graph's factors that stand for observed rows from those that the user added. */
public final class RowFactors {
  /** The names of the first kind begin so. */
  public static final String PREFIX = "rows of ";

  private RowFactors() {}
}
