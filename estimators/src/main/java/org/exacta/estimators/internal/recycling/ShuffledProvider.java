package org.exacta.estimators.internal.recycling;

/** Registers {@code recycled-shuffled}, which draws a new order of the units for each estimate. */
public final class ShuffledProvider extends RecycledProvider {
  public ShuffledProvider() {
    super(
        "recycled-shuffled",
        "Recycled, with the units in a random order instead of the data's",
        true,
        false);
  }
}
