package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.exacta.model.Inputs;

/** Reads a table as a script would. */
final class Tables {
  record Reading<T>(T value, List<String> notices) {}

  private Tables() {}

  static <T> Reading<T> read(Table table, Function<Inputs, T> reader) {
    List<T> result = new ArrayList<>();
    Problem problem =
        Problem.of(
            data -> {
              result.add(reader.apply(data));
              return Models.counts();
            },
            table,
            Map.of());
    return new Reading<>(result.get(0), problem.notices());
  }
}
