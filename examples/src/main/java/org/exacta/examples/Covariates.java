package org.exacta.examples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.exacta.error.InputException;
import org.exacta.model.Inputs;

/**
 * The design matrix for a setting that lists covariates. A numeric column is used as it is. A text
 * column gives an indicator for each level but the first in sorted order.
 */
final class Covariates {
  private final List<String> labels = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  private final String prefix;

  Covariates(Inputs data, String setting, String prefix) {
    this.prefix = prefix;

    Set<String> seen = new HashSet<>();
    for (String given : data.optionalSetting(setting).orElse("").split(",", -1)) {
      String name = given.strip();
      if (name.isEmpty()) {
        continue;
      }
      if (!seen.add(name)) {
        throw new InputException("The covariate '" + name + "' is listed twice; list it once.");
      }
      if (name.equals(data.setting("response"))) {
        throw new InputException(
            "'" + name + "' is both the response and a covariate; take it out of the covariates.");
      }
      List<String> levels =
          data.shared(
              "levels of " + name,
              all ->
                  all.isText(name)
                      ? all.texts(name).stream().distinct().sorted().toList()
                      : List.of());
      if (!levels.isEmpty()) {
        List<String> cells = data.texts(name);
        for (int row = 0; row < cells.size(); row++) {
          if (Collections.binarySearch(levels, cells.get(row)) < 0) {
            throw new InputException(
                data.describeRow(row)
                    + ", column '"
                    + name
                    + "': the level '"
                    + cells.get(row)
                    + "' was not in the fit, so it has no coefficient.");
          }
        }
        levels.stream()
            .skip(1)
            .forEach(
                level ->
                    add(
                        name + "_" + level,
                        cells.stream().mapToDouble(cell -> cell.equals(level) ? 1 : 0).toArray()));
      } else {
        add(name, data.numbers(name));
      }
    }
  }

  private void add(String label, double[] values) {
    labels.add(prefix + label);
    columns.add(values);
  }

  /** Returns the label of each coefficient. */
  List<String> labels() {
    return labels;
  }

  /** Returns the column of a coefficient. */
  double[] column(int coefficient) {
    return columns.get(coefficient);
  }
}
