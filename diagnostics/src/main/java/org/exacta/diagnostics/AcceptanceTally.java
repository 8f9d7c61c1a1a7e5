package org.exacta.diagnostics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.exacta.sampling.Transition;

/** Counts one chain's moves by kind. It serves one thread. */
public final class AcceptanceTally {
  private final List<String> moves;
  private final long[] proposed;
  private final long[] accepted;

  /** Creates an empty tally for a kernel's kinds of move. */
  public AcceptanceTally(List<String> moves) {
    this.moves = List.copyOf(moves);
    proposed = new long[moves.size()];
    accepted = new long[moves.size()];
  }

  /** Counts one step. */
  public void add(Transition step) {
    for (Transition.Tries tries : step.tries()) {
      proposed[tries.move()] += tries.proposed();
      accepted[tries.move()] += tries.accepted();
    }
  }

  /**
   * Adds up the tallies of chains that share a kernel, leaving out moves that were never tried.
   *
   * @param predicted gives the rate that is predicted for a kind of move, or NaN
   */
  public static List<Acceptance> pooled(
      List<AcceptanceTally> tallies, IntToDoubleFunction predicted) {
    List<String> moves = tallies.get(0).moves;
    return IntStream.range(0, moves.size())
        .mapToObj(
            move ->
                new Acceptance(
                    moves.get(move),
                    tallies.stream().mapToLong(tally -> tally.proposed[move]).sum(),
                    tallies.stream().mapToLong(tally -> tally.accepted[move]).sum(),
                    predicted.applyAsDouble(move)))
        .filter(acceptance -> acceptance.proposed() > 0)
        .toList();
  }
}
