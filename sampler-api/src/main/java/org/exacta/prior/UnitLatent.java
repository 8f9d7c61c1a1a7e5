package org.exacta.prior;

/**
 * A handle on a number that each series of a panel has for all time. Read it with {@link
 * Theta#get(UnitLatent)}.
 */
public final class UnitLatent {
  private final String name;
  final int index;

  UnitLatent(String name, int index) {
    this.name = name;
    this.index = index;
  }

  /** Returns the name that results show. */
  public String name() {
    return name;
  }
}
