package org.exacta.sampling;

/** Which proposals a sampler may use. */
public enum Moves {
  /** Whatever warm-up shows to pay. */
  AUTO,
  /** Random-walk moves only. */
  RANDOM_WALK
}
