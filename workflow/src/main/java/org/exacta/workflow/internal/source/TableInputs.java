package org.exacta.workflow.internal.source;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Groups;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.model.ModelScript;
import org.exacta.model.Setting;
import org.exacta.model.Times;
import org.exacta.workflow.internal.table.ChosenRows;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Words;
import org.exacta.workflow.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Gives a script its columns and its settings, and keeps track of which it has read. */
public final class TableInputs implements Inputs {
  /** These may name a category, but as a group's label they would silently pool unrelated rows. */
  private static final Set<String> NO_GROUP = Set.of("N/A", "n/a", "NULL", "null");

  private final Rows sheet;
  private final Map<String, String> settings;
  private final List<Setting> declared;
  private final Consumer<String> notices;
  private final SharedFacts facts;
  private Set<String> asked = new LinkedHashSet<>();
  private @Nullable Reading reading;

  /** The table's row for each of these. */
  private int @Nullable [] own;

  /**
   * What a script read of its table: which columns, and which rows if it sorted them or left any
   * out.
   */
  static final class Reading {
    final Rows table;
    final SortedSet<Integer> columns = new TreeSet<>();
    int[] rows;

    /** Whether it read a column of times. */
    boolean timed;

    Reading(Rows table) {
      this.table = table;
      rows = IntStream.range(0, table.rowCount()).toArray();
    }
  }

  /** The name by which each column was first asked for. */
  private final Map<Integer, String> spellings = new HashMap<>();

  TableInputs(
      Rows sheet,
      Map<String, String> settings,
      List<Setting> declared,
      Consumer<String> notices,
      SharedFacts facts) {
    this.facts = facts;
    this.sheet = sheet;
    this.settings = settings;
    this.declared = declared;
    this.notices = notices;
  }

  static Model apply(
      ModelScript script,
      Reading reading,
      Map<String, String> settings,
      Consumer<String> notices,
      SharedFacts facts) {
    TableInputs inputs =
        new TableInputs(reading.table, settings, script.settings(), notices, facts);
    inputs.reading = reading;
    inputs.own = reading.rows;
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

  public static Groups groups(Rows rows, String column, Consumer<String> notices) {
    return new TableInputs(rows, Map.of(), List.of(), notices, new SharedFacts()).groups(column);
  }

  private void refuseOtherThan(Collection<String> valid) {
    for (String name : new TreeSet<>(settings.keySet())) {
      if (!valid.contains(name)) {
        throw Names.unknown("setting", name, valid);
      }
    }
  }

  /** Models compare names to keep a response out of the covariates, so a column has only one. */
  private synchronized int find(String name) {
    int column = sheet.find(name);
    if (reading != null) {
      reading.columns.add(column);
    }
    String earlier = spellings.putIfAbsent(column, name);
    if (earlier != null && !earlier.equals(name)) {
      throw new InputException(
          Message.of(
              "%s and %s are the same column of %s; use it once, or spell it one way.",
              Names.quote(earlier), Names.quote(name), sheet.name()));
    }
    return column;
  }

  private TypedColumn column(String name) {
    return new TypedColumn(sheet, find(name));
  }

  @Override
  public int rowCount() {
    return sheet.rowCount();
  }

  @Override
  public int[] missingRows(String name) {
    List<String> cells = sheet.column(find(name));
    // Among words, one such as "na" may be a level.
    boolean words = isText(name) && Words.logical(cells).isEmpty();
    return IntStream.range(0, cells.size())
        .filter(row -> Words.isMissing(cells.get(row)) || (!words && Words.isGap(cells.get(row))))
        .toArray();
  }

  @Override
  public Inputs withoutMissing(List<String> columns) {
    BitSet missing = new BitSet();
    columns.forEach(column -> Arrays.stream(missingRows(column)).forEach(missing::set));
    if (missing.isEmpty()) {
      return this;
    }
    missing.flip(0, rowCount());
    return view(missing.stream().toArray());
  }

  @Override
  public Times times(String column) {
    if (reading != null) {
      reading.timed = true;
    }
    return Inputs.super.times(column);
  }

  @Override
  public Inputs inTimeOrder(String column) {
    double[] times = times(column).values();
    int[] order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(row -> row)
            .toArray();
    for (int i = 1; i < order.length; i++) {
      if (times[order[i]] == times[order[i - 1]]) {
        throw sheet.badCell(
            order[i],
            find(column),
            "this time is also that of "
                + sheet.place(order[i - 1])
                + "; keep one row for each time, or fit several series one by one in a batch");
      }
    }
    if (IntStream.range(0, order.length).allMatch(i -> order[i] == i)) {
      return this;
    }
    note("The rows were sorted by " + Names.quote(column) + ".");
    return view(order);
  }

  private Inputs view(int[] rows) {
    TableInputs view =
        new TableInputs(new ChosenRows(sheet, rows), settings, declared, notices, facts);
    view.asked = asked;
    view.reading = reading;
    int[] before = own;
    if (reading != null && before != null && before == reading.rows) {
      reading.rows = Arrays.stream(rows).map(row -> before[row]).toArray();
      view.own = reading.rows;
    }
    return view;
  }

  @Override
  public Inputs table(String setting) {
    SharedFacts.SecondTable table = facts.table(setting, setting(setting));
    table.notices().forEach(notices);
    TableInputs second = new TableInputs(table.rows(), settings, declared, notices, facts);
    second.asked = asked;
    return second;
  }

  @Override
  public List<String> shared(String key, Function<Inputs, List<String>> learn) {
    return facts.get(key, learn, this);
  }

  @Override
  public String describeRow(int row) {
    return sheet.place(row);
  }

  @Override
  public void note(String remark) {
    notices.accept(remark);
  }

  @Override
  public double[] numbers(String name) {
    return column(name).numbers();
  }

  @Override
  public double[] numbersWithGaps(String name) {
    return column(name).numbersWithGaps(notices);
  }

  @Override
  public double[] bounds(String name) {
    return column(name).bounds();
  }

  @Override
  public int[] counts(String name) {
    return column(name).counts();
  }

  @Override
  public List<String> texts(String name) {
    return column(name).texts();
  }

  @Override
  public Groups groups(String name) {
    List<String> labels = texts(name);
    for (int row = 0; row < labels.size(); row++) {
      if (NO_GROUP.contains(labels.get(row))) {
        throw sheet.badCell(
            row,
            find(name),
            Names.quote(labels.get(row))
                + " marks a missing group; fill it in, rename the group, or remove the row");
      }
    }
    Groups groups = Groups.of(labels);
    LabelDoubts.of(groups)
        .forEach(
            doubt ->
                notices.accept(
                    sheet.name() + ", column " + Names.quote(name) + ": " + doubt + "."));
    return groups;
  }

  @Override
  public boolean isText(String name) {
    return column(name).isText();
  }

  /** R writes a factor's codes in quotes, and codes such as 007 keep their zeros. */
  @Override
  public boolean isFactor(String name) {
    if (Inputs.super.isFactor(name)) {
      return true;
    }
    int column = find(name);
    List<String> cells = sheet.column(column);
    if ((sheet.isQuoted(column)
            || cells.stream()
                .anyMatch(
                    cell ->
                        cell.length() > 1
                            && cell.charAt(0) == '0'
                            && Character.isDigit(cell.charAt(1))))
        && cells.stream()
            .allMatch(cell -> Words.isGap(cell) || cell.chars().allMatch(Character::isDigit))
        && cells.stream().filter(cell -> !Words.isGap(cell)).distinct().limit(3).count() > 2) {
      note(
          Message.of(
              "The column %s holds whole numbers that are written as text, and gets one slope. If they are codes of categories, write factor(%s).",
              Names.quote(name), name));
    }
    return false;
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
          Message.of(
              "The setting '%s' is %s; write a number such as 0.5.",
              name, Names.quote(setting(name))));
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
        Message.of(
            "The model needs the setting '%s'%s; add --set %s=VALUE.%s",
            name,
            meaning,
            name,
            Names.nearest(name, unread)
                .map(given -> " Is " + Names.quote(given) + " a misspelling of it?")
                .orElse("")));
  }
}
