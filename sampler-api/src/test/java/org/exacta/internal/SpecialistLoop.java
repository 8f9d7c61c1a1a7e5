package org.exacta.internal;

import java.util.function.IntUnaryOperator;

/** Is top-level, as {@link Specialist} requires. */
final class SpecialistLoop implements IntUnaryOperator {
  @Override
  public int applyAsInt(int value) {
    return 2 * value;
  }
}
