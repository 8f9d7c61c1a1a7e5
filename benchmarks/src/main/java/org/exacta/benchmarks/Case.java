package org.exacta.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/** A bundled model or a formula, with its data and settings. */
record Case(String name, String model, Path data, Map<String, String> settings) {
  static final Case TOENAIL =
      bundled(
          "toenail",
          "binomial-glmm",
          "response=outcome group=patient covariates=treatment,time,treatment_time");
  static final Case EPILEPSY =
      bundled("epilepsy", "poisson-glmm", "response=y group=subject covariates=lbase,trt,lage,V4");
  static final Case CBPP =
      bundled(
          "cbpp",
          "binomial-glmm",
          "response=incidence trials=size group=herd covariates=period2,period3,period4");
  static final Case G_AND_K = bundled("g-and-k", "g-and-k", "response=y epsilon=0.2");
  static final Case POISSON_BETA = bundled("poisson-beta", "poisson-beta", "response=y noise=5");
  static final Case GROUSETICKS =
      bundled(
          "grouseticks",
          "nested-poisson-glmm",
          "response=ticks group=location subgroup=brood covariates=year96,year97,height");
  static final Case SP500 = bundled("sp500", "stochastic-volatility", "response=y");
  static final Case NILE = bundled("nile", "local-level", "response=flow");

  private static Case bundled(String name, String model, String pairs) {
    Map<String, String> settings =
        Stream.of(pairs.split(" ", -1))
            .map(pair -> pair.split("=", -1))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return new Case(name, model, Path.of("examples", "data", name + ".csv"), settings);
  }

  /** Takes the priors as one text, with semicolons between them. */
  static Case formula(String name, String formula, Path data, String family, String priors) {
    return new Case(name, formula, data, Map.of("family", family, "prior", priors));
  }

  static Case named(String name) {
    return Stream.of(TOENAIL, EPILEPSY, CBPP, G_AND_K, POISSON_BETA, GROUSETICKS, NILE)
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no case '" + name + "'."));
  }

  Problem problem() {
    return Problem.load(model, Table.read(data), settings, Plugins.installed());
  }

  /** Returns the settings as {@code key=value}. */
  List<String> pairs() {
    return settings.keySet().stream().sorted().map(key -> key + "=" + settings.get(key)).toList();
  }

  /** Returns the arguments with which the command loads it. */
  List<String> arguments() {
    return Launch.words(
        model, "--data", data, pairs().stream().map(pair -> "--set=" + pair).toList());
  }
}
