package org.exacta.examples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.model.Factor;
import org.exacta.model.Inputs;

/**
 * The design matrix for a setting that lists covariates. A numeric column is used as it is. A text
 * column, or any within {@code factor(...)}, gives an indicator for each level but the first in
 * sorted order.
 */
final class Covariates {
  private static final Pattern DECLARED = Pattern.compile("factor\\((.+)\\)");

  /** Puts declared codes in the order of their numbers, so that 10 follows 9. */
  private static final Comparator<String> CODES =
      Comparator.<String>comparingDouble(
              code ->
                  code.matches("-?\\d+(\\.\\d+)?")
                      ? Double.parseDouble(code)
                      : Double.POSITIVE_INFINITY)
          .thenComparing(Comparator.naturalOrder());

  private final List<String> labels = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final List<String> description = new ArrayList<>();
  private final String prefix;

  Covariates(Inputs data, String setting, String prefix) {
    this.prefix = prefix;
    Set<String> seen = new HashSet<>();
    for (String given : data.optionalSetting(setting).orElse("").split(",", -1)) {
      Matcher declared = DECLARED.matcher(given.strip());
      boolean coded = declared.matches();
      String name = coded ? declared.group(1).strip() : given.strip();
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
      if (coded || data.isFactor(name)) {
        add(name, data.factor(name, coded ? CODES : Comparator.naturalOrder()));
      } else {
        add(name, data.numbers(name));
      }
    }
  }

  private void add(String name, Factor factor) {
    List<String> levels = factor.levels();
    levels.stream().skip(1).forEach(level -> add(name + "_" + level, factor.indicator(level)));
    description.add(
        "Factor: "
            + name
            + ", "
            + levels.size()
            + (levels.size() == 1 ? " level" : " levels")
            + "; baseline '"
            + levels.get(0)
            + "'");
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

  /** Returns a line for each factor, which names its baseline. */
  List<String> description() {
    return description;
  }
}
