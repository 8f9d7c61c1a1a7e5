package org.exacta.estimators.internal.recycling;

import java.util.List;
import org.exacta.distribution.Law;
import org.exacta.random.Randomness;

/**
 * Marks a law whose every call is dear, as that of another program is. It is asked for many draws
 * at once.
 */
public interface Bulk {
  /** The same for a law of objects. */
  interface Of<T> extends Bulk, Law<T> {
    List<T> sample(Randomness random, int count);
  }
}
