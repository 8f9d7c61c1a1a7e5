package org.exacta.workflow.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.outcome.Criticism;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.text.JsonObject;
import org.exacta.workflow.internal.text.Numbers;

/**
 * The part of run.json that holds a {@link Criticism}. Lists of numbers are texts, which keeps each
 * on one line.
 */
public final class CriticismJson {
  static final String KEY = "criticism";
  private static final List<String> CURVES = List.of("x", "observed", "lower", "median", "upper");

  private CriticismJson() {}

  static Map<String, Object> format(Criticism criticism) {
    Map<String, Object> effects = new LinkedHashMap<>();
    criticism
        .effects()
        .forEach(
            (kind, rows) -> {
              Map<String, Object> byUnit = new LinkedHashMap<>();
              rows.forEach(row -> byUnit.put(row.unit(), text(row.figures())));
              effects.put(kind, byUnit);
            });
    Map<String, Object> worst = new LinkedHashMap<>();
    criticism
        .worst()
        .forEach(unit -> worst.put(unit.label(), text(unit.rows(), unit.logLikelihood())));
    return new TreeMap<>(
        Map.of(
            "checks",
            criticism.checks().stream().map(CriticismJson::format).toList(),
            "effects",
            effects,
            "worst_units",
            worst,
            "remark",
            criticism.remark()));
  }

  private static Map<String, Object> format(Criticism.Check check) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("kind", Names.label(check.kind()));
    List<double[]> curves =
        List.of(check.x(), check.observed(), check.lower(), check.median(), check.upper());
    IntStream.range(0, curves.size()).forEach(i -> values.put(CURVES.get(i), text(curves.get(i))));
    return values;
  }

  private static String text(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::format).collect(Collectors.joining(" "));
  }

  /** Leaves out whatever is damaged, since the draws do not depend on it. */
  public static Optional<Criticism> parse(JsonObject run) {
    JsonObject stored = run.part(KEY);
    List<Criticism.Check> checks = new ArrayList<>();
    for (JsonObject check : stored.parts("checks")) {
      List<double[]> v = CURVES.stream().map(name -> numbers(check, name)).toList();
      Stream.of(Criticism.Kind.values())
          .filter(
              kind ->
                  check.text("kind").equals(Optional.of(Names.label(kind)))
                      && v.stream().allMatch(each -> each.length == v.get(0).length))
          .forEach(
              kind ->
                  checks.add(
                      new Criticism.Check(kind, v.get(0), v.get(1), v.get(2), v.get(3), v.get(4))));
    }
    Map<String, List<LatentPosterior.Row>> effects = new LinkedHashMap<>();
    for (String kind : stored.part("effects").keys()) {
      JsonObject units = stored.part("effects").part(kind);
      for (String unit : units.keys()) {
        double[] v = Arrays.copyOf(numbers(units, unit), 5);
        effects
            .computeIfAbsent(kind, unused -> new ArrayList<>())
            .add(new LatentPosterior.Row(unit, v[0], v[1], v[2], v[3], v[4]));
      }
    }
    List<Criticism.Unit> worst = new ArrayList<>();
    for (String unit : stored.part("worst_units").keys()) {
      double[] v = Arrays.copyOf(numbers(stored.part("worst_units"), unit), 2);
      worst.add(new Criticism.Unit(unit, (int) v[0], v[1]));
    }
    return Optional.of(new Criticism(checks, effects, worst, stored.text("remark").orElse("")))
        .filter(unused -> stored.present());
  }

  private static double[] numbers(JsonObject values, String key) {
    return Stream.of(values.text(key).orElse("").split(" ", -1))
        .mapToDouble(cell -> Numbers.parse(cell).orElse(Double.NaN))
        .toArray();
  }
}
