package org.exacta.prior;

/** A handle on one scalar parameter. Read its value with {@link Theta#get(Parameter)}. */
public final class Parameter {
  final Object owner;
  final int index;
  private final String name;

  Parameter(Object owner, int index, String name) {
    this.owner = owner;
    this.index = index;
    this.name = name;
  }

  /** Returns the name used in results. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
