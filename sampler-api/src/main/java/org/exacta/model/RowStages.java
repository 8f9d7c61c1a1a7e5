package org.exacta.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.exacta.prior.internal.Faults;
import org.jspecify.annotations.Nullable;

/**
 * Builds each row's stage when it is first needed, and keeps it. It serves one θ and one thread.
 */
final class RowStages<F> {
  private final IntFunction<F> rows;
  private final List<@Nullable F> built;

  RowStages(IntFunction<F> rows, int rowCount) {
    this.rows = rows;
    built = new ArrayList<>(Collections.nCopies(rowCount, null));
  }

  F get(int row) {
    F stage = built.get(row);
    if (stage == null) {
      try {
        stage = rows.apply(row);
      } catch (RuntimeException e) {
        throw Faults.in("row", row, e);
      }
      built.set(row, stage);
    }
    return stage;
  }
}
