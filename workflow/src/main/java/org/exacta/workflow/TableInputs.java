package org.exacta.workflow;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.Names;
import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.model.Setting;
import org.exacta.workflow.internal.CsvFile;
import org.exacta.workflow.internal.Numbers;

/** Gives a script typed columns and its settings, and words the errors. */
final class TableInputs implements Inputs {
  /**
   * These may name a category, which results show. As a group they would pool unrelated rows
   * unseen.
   */
  private static final Set<String> NO_GROUP = Set.of("N/A", "n/a", "NaN", "nan", "NULL", "null");

  private static final Pattern GAP = Pattern.compile("(?i)|na|nan|#?n/a");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  private final CsvFile file;
  private final Map<String, String> settings;
  private final List<Setting> declared;
  private final Set<String> asked = new LinkedHashSet<>();

  private TableInputs(CsvFile file, Map<String, String> settings, List<Setting> declared) {
    this.file = file;
    this.settings = settings;
    this.declared = declared;
  }

  static Model apply(ModelScript script, Table table, Map<String, String> settings) {
    TableInputs inputs = new TableInputs(table.file(), settings, script.settings());
    if (!inputs.declared.isEmpty()) {
      inputs.refuseOtherThan(inputs.declared.stream().map(Setting::name).toList());
    }
    Model model;
    try {
      model =
          Objects.requireNonNull(script.define(inputs), "define returned null instead of a model");
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ModelException("The script failed while defining the model: " + e, e);
    }
    if (inputs.declared.isEmpty()) {
      inputs.refuseOtherThan(inputs.asked);
    }
    return model;
  }

  private void refuseOtherThan(Collection<String> valid) {
    for (String name : new TreeSet<>(settings.keySet())) {
      if (!valid.contains(name)) {
        throw Names.unknown("setting", name, valid);
      }
    }
  }

  @Override
  public int rowCount() {
    return file.rowCount();
  }

  @Override
  public double[] numbers(String column) {
    List<String> cells = texts(column);
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = Numbers.parseDecimal(cells.get(row)).orElse(Double.NaN);
      if (INFINITY.matcher(cells.get(row)).matches()) {
        throw file.badCell(
            row,
            column,
            Names.quote(cells.get(row))
                + " is not a finite number; correct it. If it is the open end of an interval, the script must read the column with bounds, not numbers");
      }
      if (!Double.isFinite(values[row])) {
        throw file.badCell(
            row,
            column,
            Names.quote(cells.get(row))
                + " is not a finite number; correct it or remove the row"
                + (isText(column)
                    ? ""
                    : ". If the column holds categories, rename those that are numbers"));
      }
    }
    return values;
  }

  @Override
  public double[] series(String column) {
    file.requireNoSkippedRow();
    List<String> cells = file.column(column);
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      values[row] = Numbers.parseDecimal(cell).orElse(Double.NaN);
      if (!Double.isFinite(values[row]) && !GAP.matcher(cell).matches()) {
        throw file.badCell(
            row,
            column,
            Names.quote(cell)
                + " is not a finite number; correct it, or leave the cell empty if the value is missing");
      }
    }
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw file.badCell(
          0, column, "this value and all the others are missing; check the column's name");
    }
    return values;
  }

  @Override
  public double[] bounds(String column) {
    List<String> cells = file.column(column);
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      String cell = cells.get(row);
      double infinity = cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      values[row] =
          INFINITY.matcher(cell).matches()
              ? infinity
              : Numbers.parseDecimal(cell).orElse(Double.NaN);
      if (Double.isNaN(values[row])) {
        throw file.badCell(
            row,
            column,
            Names.quote(cell) + " is not a number; for an open end, write Inf or -Inf");
      }
    }
    return values;
  }

  @Override
  public int[] counts(String column) {
    double[] values = numbers(column);
    int[] counts = new int[values.length];
    for (int row = 0; row < values.length; row++) {
      counts[row] = (int) values[row];
      if (values[row] < 0 || counts[row] != values[row]) {
        String problem = values[row] < 0 ? " is negative" : " is not a count";
        throw file.badCell(
            row,
            column,
            Names.quote(file.column(column).get(row))
                + problem
                + "; a count is a whole number from 0 to "
                + Integer.MAX_VALUE);
      }
    }
    return counts;
  }

  @Override
  public List<String> texts(String column) {
    List<String> cells = file.column(column);
    for (int row = 0; row < cells.size(); row++) {
      if (CsvFile.isMissing(cells.get(row))) {
        throw file.badCell(row, column, "the value is missing; fill it in or remove the row");
      }
    }
    return cells;
  }

  @Override
  public Groups groups(String column) {
    List<String> labels = texts(column);
    for (int row = 0; row < labels.size(); row++) {
      if (NO_GROUP.contains(labels.get(row))) {
        throw file.badCell(
            row,
            column,
            Names.quote(labels.get(row))
                + " marks a missing group; fill it in, rename the group, or remove the row");
      }
    }
    return Groups.of(labels);
  }

  @Override
  public boolean isText(String column) {
    return file.column(column).stream()
        .allMatch(cell -> Numbers.parseDecimal(cell.replace(',', '.')).isEmpty());
  }

  @Override
  public String setting(String name) {
    return optionalSetting(name).orElseThrow(() -> missing(name));
  }

  @Override
  public double numericSetting(String name) {
    double value = Numbers.parseDecimal(setting(name)).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "The setting '"
              + name
              + "' is "
              + Names.quote(setting(name))
              + "; write a number such as 0.5.");
    }
    return value;
  }

  @Override
  public Optional<String> optionalSetting(String name) {
    asked.add(name);
    return Optional.ofNullable(settings.get(name));
  }

  private InputException missing(String name) {
    String meaning =
        declared.stream()
            .filter(setting -> setting.name().equals(name))
            .map(setting -> " (" + setting.description() + ")")
            .findFirst()
            .orElse("");
    List<String> unread =
        settings.keySet().stream()
            .filter(given -> declared.isEmpty() && !asked.contains(given))
            .sorted()
            .toList();
    return new InputException(
        "The model needs the setting '"
            + name
            + "'"
            + meaning
            + "; add --set "
            + name
            + "=VALUE."
            + Names.nearest(name, unread)
                .map(given -> " Is " + Names.quote(given) + " a misspelling of it?")
                .orElse(""));
  }
}
