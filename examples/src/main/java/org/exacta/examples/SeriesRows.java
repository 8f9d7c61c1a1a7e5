package org.exacta.examples;

import java.util.Arrays;
import java.util.Optional;
import org.exacta.model.Inputs;
import org.exacta.model.Setting;
import org.exacta.statespace.StateSpaceModel;

/**
 * The rows of a bundled series, in time order.
 *
 * @param steps how far each row is from the one before it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record SeriesRows(Inputs data, StateSpaceModel model, double[] steps) {
  static final Setting TIME =
      new Setting(
          "time",
          "optional: the column of times or dates; without it, the rows are in order and evenly spaced");

  static SeriesRows of(Inputs table) {
    Optional<String> time = table.optionalSetting(TIME.name());
    if (time.isEmpty()) {
      double[] ones = new double[table.rowCount()];
      Arrays.fill(ones, 1);
      return new SeriesRows(table, StateSpaceModel.perRow(ones.length), ones);
    }
    Inputs sorted = table.inTimeOrder(time.get());
    return new SeriesRows(
        sorted, StateSpaceModel.atTimes(sorted.times(time.get())), sorted.steps(time.get()));
  }

  double[] response() {
    return data.numbersWithGaps(data.setting("response"));
  }
}
