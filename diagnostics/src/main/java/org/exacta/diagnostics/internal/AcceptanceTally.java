package org.exacta.diagnostics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.exacta.diagnostics.Acceptance;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.sampling.Transition;

/** Counts one chain's moves by kind. It serves one thread. */
public final class AcceptanceTally {
  /**
   * A regenerating chain's steps left are stored as a move of this name, which a reader that does
   * not know it skips.
   */
  private static final String STAY = "(stay)";

  private final List<String> moves;
  private final long[] proposed;
  private final long[] accepted;

  public AcceptanceTally(List<String> moves) {
    this.moves = List.copyOf(moves);
    proposed = new long[moves.size()];
    accepted = new long[moves.size()];
  }

  public void add(Transition step) {
    for (int i = 0; i < step.tries().size(); i++) {
      Transition.Tries tries = step.tries().get(i);
      proposed[tries.move()] += tries.proposed();
      accepted[tries.move()] += tries.accepted();
    }
  }

  /**
   * Returns the tally as a checkpoint holds it, with any steps that the chain has left at its
   * state.
   */
  public byte[] toBytes(OptionalDouble stay) {
    Packer out = new Packer();
    stay.ifPresent(left -> out.text(STAY).word(Double.doubleToLongBits(left)).word(0));
    for (int move = 0; move < moves.size(); move++) {
      out.text(moves.get(move)).word(proposed[move]).word(accepted[move]);
    }
    return out.toBytes();
  }

  /**
   * Restores what {@link #toBytes} gave, for the kinds of move that this kernel has too, and
   * returns the steps left.
   */
  public OptionalDouble restore(byte[] bytes) {
    OptionalDouble stay = OptionalDouble.empty();
    for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
      String name = in.text();
      int move = moves.indexOf(name);
      long tries = in.word();
      long successes = in.word();
      stay = name.equals(STAY) ? OptionalDouble.of(Double.longBitsToDouble(tries)) : stay;
      if (move >= 0) {
        proposed[move] = tries;
        accepted[move] = successes;
      }
    }
    return stay;
  }

  /**
   * Adds up the tallies of chains that share a kernel, leaving out moves that were never tried.
   *
   * @param predicted gives the rate that is predicted for a kind of move, or NaN
   */
  public static List<Acceptance> pooled(
      List<AcceptanceTally> tallies, IntToDoubleFunction predicted) {
    List<String> moves = tallies.get(0).moves;
    List<Acceptance> pooled = new ArrayList<>();
    for (int move = 0; move < moves.size(); move++) {
      long proposed = 0;
      long accepted = 0;
      for (AcceptanceTally tally : tallies) {
        proposed += tally.proposed[move];
        accepted += tally.accepted[move];
      }
      pooled.add(
          new Acceptance(moves.get(move), proposed, accepted, predicted.applyAsDouble(move)));
    }
    return pooled.stream().filter(acceptance -> acceptance.proposed() > 0).toList();
  }
}
