package org.exacta.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.model.Groups;
import org.exacta.model.Times;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rows' times, and turns them into steps: unit by unit, and in the order of time within
 * each.
 */
final class Timetable {
  private final Groups units;
  private final Times times;
  private final boolean panel;
  private final List<Step> steps = new ArrayList<>();

  private Timetable(Groups units, Times times, boolean panel) {
    this.units = units;
    this.times = times;
    this.panel = panel;
    double[] values = times.values();
    if (values.length == 0) {
      throw new InputException("The model has no rows; give it at least one row of data.");
    }
    if (values.length != units.rowCount()) {
      throw new InputException(
          Message.of(
              "There are %s times but the units cover %s rows; take both from the same table.",
              values.length, units.rowCount()));
    }
    for (int unit = 0; unit < units.unitCount(); unit++) {
      Stream<Integer> rows = Arrays.stream(units.rows(unit)).boxed();
      Step before = null;
      for (int row :
          (panel ? rows.sorted(Comparator.comparingDouble(each -> values[each])) : rows).toList()) {
        Step step =
            new Step(
                row, values[row], values[row] - (before == null ? values[row] : before.time()));
        if (!Double.isFinite(step.elapsed()) || (before != null && step.elapsed() <= 0)) {
          throw refusal(unit, before, step);
        }
        steps.add(step);
        before = step;
      }
    }
  }

  static Timetable single(Times times) {
    return new Timetable(Groups.of(Collections.nCopies(times.values().length, "")), times, false);
  }

  static Timetable panel(Groups units, Times times) {
    return new Timetable(units, times, true);
  }

  private InputException refusal(int unit, @Nullable Step before, Step step) {
    if (panel && before != null && step.elapsed() == 0) {
      return new InputException(
          Message.of(
              "Rows %s and %s both give %s the time %s; put observations made at one time into columns of one row.",
              before.row() + 1, step.row() + 1, units.describe(unit), times.label(step.time())));
    }
    return new InputException(
        Message.of(
            "The time in row %s is %s; times must be finite and rise. Sort the rows, and put observations made at one time into columns of one row.",
            step.row() + 1, times.label(step.time())));
  }

  /** Gives each series a start, as a function of its first time. */
  void start(DoubleUnaryOperator start) {
    for (int unit = 0; unit < units.unitCount(); unit++) {
      Step first = steps.get(units.start(unit));
      double time = start.applyAsDouble(first.time());
      if (!(time <= first.time() && Double.isFinite(time))) {
        throw new InputException(
            Message.of(
                "The start, %s, is not at or before the time of row %s, %s; start earlier, or leave that row out.",
                times.label(time), first.row() + 1, times.label(first.time())));
      }
      steps.set(units.start(unit), new Step(first.row(), first.time(), first.time() - time));
    }
  }

  Groups units() {
    return units;
  }

  Times times() {
    return times;
  }

  boolean isPanel() {
    return panel;
  }

  List<Step> steps() {
    return steps;
  }
}
