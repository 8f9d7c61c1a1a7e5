package org.exacta.sampling.internal;

import java.util.OptionalDouble;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.sampling.ChainState;

/**
 * How much longer a regenerating chain stays with its estimate. It rides on the estimate's
 * bookmark, so any move that replaces the estimate drops it.
 *
 * @param left the steps that remain, with their fraction
 */
public record Stay(Bookmark particles, double left) implements Bookmark {
  /** Stands for the bookmark of a state that a caller made without one. */
  private static final Bookmark NONE =
      () -> {
        throw new UnsupportedOperationException("This state was made without its random numbers.");
      };

  @Override
  public Randomness open() {
    return particles.open();
  }

  /** Returns the steps that a state has left, if they have been drawn. */
  public static OptionalDouble of(ChainState state) {
    return state.particles().orElse(null) instanceof Stay stay
        ? OptionalDouble.of(stay.left)
        : OptionalDouble.empty();
  }

  /** Returns a state with so many steps left. */
  public static ChainState given(ChainState state, double left) {
    return with(state, new Stay(bare(state.particles().orElse(NONE)), left));
  }

  /** Returns a state without its stay, which suits only the kernel that drew it. */
  public static ChainState dropped(ChainState state) {
    return state.particles().orElse(null) instanceof Stay stay
        ? with(state, stay.particles)
        : state;
  }

  /** Returns the estimate's own bookmark. */
  public static Bookmark bare(Bookmark bookmark) {
    return bookmark instanceof Stay stay ? stay.particles : bookmark;
  }

  private static ChainState with(ChainState state, Bookmark bookmark) {
    return new ChainState(state.position(), state.logPrior(), state.logEstimate(), bookmark);
  }
}
