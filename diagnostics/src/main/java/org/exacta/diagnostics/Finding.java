package org.exacta.diagnostics;

import java.util.List;

/**
 * Something that the diagnostics noticed, in plain words.
 *
 * @param variables those that it concerns, the worst first; none if it concerns the whole run
 * @param problem a sentence without its full stop
 * @param remedy a clause that can follow it
 */
public record Finding(Kind kind, List<String> variables, String problem, String remedy) {
  /** What was noticed. */
  public enum Kind {
    /** A draw is NaN or infinite. */
    NOT_FINITE,
    /** No variable ever moves. */
    FROZEN,
    /** See {@link StuckChain}. */
    STUCK,
    /** Two chains hold the same draws. */
    COPIED,
    /** The chains have fewer than 50 draws each. */
    TOO_SHORT,
    /** R-hat is above {@link Summary#RHAT_LIMIT}. */
    DISAGREEMENT,
    /** The bulk or tail ESS is short of the target. */
    LOW_ESS,
    /** A variable cannot be diagnosed, as a constant cannot. That may be by design. */
    UNDIAGNOSED,
    /** A figure is undefined for a harmless reason. It is the one kind that is no warning. */
    REMARK
  }

  /** Copies the list. */
  public Finding {
    variables = List.copyOf(variables);
  }

  /** Returns the problem and its remedy as one sentence. */
  @Override
  public String toString() {
    return problem + "; " + remedy + ".";
  }
}
