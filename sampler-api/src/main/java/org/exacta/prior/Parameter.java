package org.exacta.prior;

/** A handle on one scalar parameter. Read its value with {@link Theta#get(Parameter)}. */
public final class Parameter {
  final ParameterNames owner;
  final int index;

  /** If this is positive, the value is 1 minus the sum of so many parameters from the index on. */
  final int remainderOf;

  private final String name;

  Parameter(ParameterNames owner, int index, int remainderOf, String name) {
    this.remainderOf = remainderOf;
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
