package org.exacta.workflow.internal.source;

import java.util.Map;
import java.util.SortedSet;
import org.exacta.error.InputException;
import org.exacta.model.Model;
import org.exacta.workflow.internal.table.Rows;

/**
 * A model's script, applied to an edited copy of its table. What it {@linkplain
 * org.exacta.model.Inputs#shared learns}, such as levels and scales, comes from the table as it
 * was.
 *
 * @param columns those that the script read
 * @param rows the table's row for each of the model's, if the script left any out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Reapplied(Model model, Rows table, SortedSet<Integer> columns, int[] rows) {
  /** Applies the script to its own table. */
  public static Reapplied of(LoadedModel loaded) {
    return of(loaded, sheet(loaded));
  }

  public static Reapplied of(LoadedModel loaded, Rows edited) {
    Map<String, String> settings = loaded.provenance().settings();
    SharedFacts facts = new SharedFacts(sheet(loaded), settings);
    TableInputs.Reading reading = new TableInputs.Reading(edited);
    Model model =
        TableInputs.apply(
            loaded.script().orElseThrow().get(), reading, settings, notice -> {}, facts);
    return new Reapplied(model, edited, reading.columns, reading.rows);
  }

  public static boolean possible(LoadedModel loaded) {
    return loaded.table().isPresent() && loaded.script().isPresent();
  }

  private static Rows sheet(LoadedModel loaded) {
    if (!possible(loaded)) {
      throw new InputException(
          "This model was built with no table, so it cannot be given other rows; fit Problem.of(script, table) itself, and make any change to its model inside the script.");
    }
    return loaded.table().orElseThrow().sheet();
  }
}
