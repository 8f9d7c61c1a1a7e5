package org.exacta.sampling;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The state after one step, and how the step went.
 *
 * @param acceptanceProbability the mean over the step's proposals
 * @param tries one entry for each time that a kind of move was used
 */
public record Transition(ChainState state, double acceptanceProbability, List<Tries> tries) {
  /** Most steps end in one of these ways, and so need allocate no list. */
  private static final List<List<Tries>> COMMON =
      IntStream.range(0, 4).mapToObj(i -> List.of(new Tries(i / 2, 1, i % 2))).toList();

  /** Proposals of one kind, which indexes {@link Kernel#moves()}. */
  public record Tries(int move, int proposed, int accepted) {}

  /** Copies the list. */
  public Transition {
    tries = List.copyOf(tries);
  }

  /** Creates the transition of a step that made one proposal. */
  public Transition(ChainState state, int move, double acceptanceProbability, boolean accepted) {
    this(state, acceptanceProbability, single(move, accepted));
  }

  private static List<Tries> single(int move, boolean accepted) {
    int successes = accepted ? 1 : 0;
    return move == 0 || move == 1
        ? COMMON.get(2 * move + successes)
        : List.of(new Tries(move, 1, successes));
  }

  /** Returns the kind of the first move. */
  public int move() {
    return tries.get(0).move();
  }

  /** Tells whether the first move had a proposal accepted. */
  public boolean accepted() {
    return tries.get(0).accepted() > 0;
  }
}
