package org.exacta.reaction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * A reaction's text, such as {@code S + I -> 2 I}, read against a network's compartments.
 *
 * @param reactants the compartment of each individual on the left, so that one may be listed twice
 * @param changes what one event adds to each compartment
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Equation(String text, int[] reactants, int[] changes) {
  private static final Pattern TERM =
      Pattern.compile("([1-9]\\d{0,3})?\\s*\\*?\\s*(\\p{L}[\\p{L}\\p{N}_]*)");

  static Equation parse(String text, List<String> compartments) {
    String[] sides = text.split("->|→", -1);
    if (sides.length != 2) {
      throw new InputException(
          Message.of(
              "The reaction %s needs one arrow; write it as in 'S + I -> 2 I', with nothing on a side for a birth or a death.",
              Names.quote(text)));
    }
    int[] reactants = individuals(text, sides[0], compartments);
    int[] changes = new int[compartments.size()];
    Arrays.stream(reactants).forEach(compartment -> changes[compartment]--);
    Arrays.stream(individuals(text, sides[1], compartments))
        .forEach(compartment -> changes[compartment]++);
    return new Equation(text, reactants, changes);
  }

  private static int[] individuals(String text, String side, List<String> compartments) {
    IntStream.Builder all = IntStream.builder();
    for (String given :
        side.isBlank() || side.strip().equals("0") ? new String[0] : side.split("\\+", -1)) {
      Matcher term = TERM.matcher(given.strip());
      if (!term.matches()) {
        throw new InputException(
            Message.of(
                "The reaction %s has the term %s; write a compartment's name, perhaps after a whole number.",
                Names.quote(text), Names.quote(given.strip())));
      }
      if (!compartments.contains(term.group(2))) {
        throw new InputException(
            "In the reaction "
                + Names.quote(text)
                + ": "
                + Names.unknown("compartment", term.group(2), compartments).getMessage());
      }
      Collections.nCopies(
              term.group(1) == null ? 1 : Integer.parseInt(term.group(1)),
              compartments.indexOf(term.group(2)))
          .forEach(all::add);
    }
    return all.build().sorted().toArray();
  }

  /** Returns the compartments that an event takes from, on balance. */
  int[] sources() {
    return IntStream.range(0, changes.length)
        .filter(compartment -> changes[compartment] < 0)
        .toArray();
  }
}
