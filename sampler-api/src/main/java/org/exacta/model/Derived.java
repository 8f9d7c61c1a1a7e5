package org.exacta.model;

import java.util.function.ToDoubleBiFunction;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.Theta;

/**
 * A quantity that is worked out from each draw, and reported beside the parameters.
 *
 * @param readsLatents whether the function needs them; otherwise it is given none
 */
public record Derived(
    String name, boolean readsLatents, ToDoubleBiFunction<Theta, Latents> function) {
  /** Checks the name, which chain files must be able to hold. */
  public Derived {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]*") || name.endsWith("__")) {
      throw new InputException(
          Message.of(
              "A derived quantity is named %s; use a letter followed by letters, digits or underscores, with no two underscores at the end.",
              Names.quote(name)));
    }
  }

  /** One draw of a model's latents. */
  public interface Latents {
    /** Returns them all, in the order of {@code latents.csv}. */
    double[] values();

    /** Returns one coordinate of each unit or of each row's state, or one effect of each group. */
    double[] values(String name);
  }
}
