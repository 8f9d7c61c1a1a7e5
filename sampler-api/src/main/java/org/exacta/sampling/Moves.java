package org.exacta.sampling;

import java.util.Locale;

/** Which proposals a sampler may use. */
public enum Moves {
  /** Whatever warm-up shows to pay. */
  AUTO,
  /** Random-walk moves only. */
  RANDOM_WALK;

  /** Returns the name as the command line spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
