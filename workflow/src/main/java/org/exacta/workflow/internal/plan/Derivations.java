package org.exacta.workflow.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exacta.error.InputException;
import org.exacta.formula.Formula;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Derived;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.prior.internal.PriorAccess;

/** The quantities that are worked out from each draw: a model's own, and those given as text. */
public record Derivations(Prior prior, List<Derived> all, List<String> latentLabels) {
  private static final Pattern DEFINITION =
      Pattern.compile("\\s*([^=<>!]*?)\\s*=(?!=)(.*)", Pattern.DOTALL);

  /** A quantity that was given as text, as a function of some variables. */
  public record Parsed(String name, ToDoubleFunction<double[]> function) {}

  /**
   * Reads definitions of the form NAME = EXPRESSION. Each may use the variables, and those before
   * it.
   */
  public static List<Parsed> parse(List<String> definitions, List<String> variables) {
    List<String> names = new ArrayList<>(variables);
    List<Parsed> parsed = new ArrayList<>();
    for (String definition : definitions) {
      Matcher parts = DEFINITION.matcher(definition);
      if (!parts.matches()) {
        throw new InputException(
            Message.of(
                "--derive is %s; write NAME = EXPRESSION, as in 'odds = exp(b_x)'.",
                Names.quote(definition)));
      }
      String name = new Derived(parts.group(1), false, (theta, none) -> 0).name();
      requireNew(name, names);
      ToDoubleFunction<double[]> own =
          Formula.arithmetic(parts.group(2).strip()).over(List.copyOf(names));
      List<Parsed> earlier = List.copyOf(parsed);
      parsed.add(
          new Parsed(
              name,
              values ->
                  own.applyAsDouble(
                      earlier.isEmpty()
                          ? values
                          : DoubleStream.concat(
                                  Arrays.stream(values),
                                  earlier.stream()
                                      .mapToDouble(each -> each.function.applyAsDouble(values)))
                              .toArray())));
      names.add(name);
    }
    return parsed;
  }

  private static void requireNew(String name, List<String> names) {
    if (names.contains(name)) {
      throw new InputException(
          "The derived quantity "
              + Names.quote(name)
              + " has the name of another variable; rename it.");
    }
  }

  static Derivations of(Model model, List<String> definitions, List<String> latentLabels) {
    List<String> names = new ArrayList<>(PriorAccess.INSTANCE.reportedNames(model.prior()));
    List<Derived> all = new ArrayList<>(model.derived());
    for (Derived each : model.derived()) {
      requireNew(each.name(), names);
      names.add(each.name());
    }
    List<String> parameters = PriorAccess.INSTANCE.reportedNames(model.prior());
    for (Parsed each : parse(definitions, names)) {
      ToDoubleBiFunction<Theta, Derived.Latents> function =
          (theta, latents) ->
              each.function.applyAsDouble(
                  DoubleStream.concat(
                          parameters.stream().mapToDouble(theta::get),
                          model.derived().stream()
                              .mapToDouble(own -> own.function().applyAsDouble(theta, latents)))
                      .toArray());
      all.add(
          new Derived(
              each.name, model.derived().stream().anyMatch(Derived::readsLatents), function));
    }
    return new Derivations(model.prior(), List.copyOf(all), latentLabels);
  }

  public List<String> names() {
    return all.stream().map(Derived::name).toList();
  }

  public boolean readLatents() {
    return !all.isEmpty() && all.stream().anyMatch(Derived::readsLatents);
  }

  /** Returns the reported values of the parameters, and then these quantities. */
  public double[] after(double[] position, double[] latents) {
    double[] reported = PriorAccess.INSTANCE.reportedValues(prior, position);
    if (all.isEmpty()) {
      return reported;
    }
    Theta theta = prior.constrain(position);
    return DoubleStream.concat(
            Arrays.stream(reported), all.stream().mapToDouble(each -> at(each, theta, latents)))
        .toArray();
  }

  public double at(Derived quantity, Theta theta, double[] latents) {
    return Faults.guarded(
        theta, () -> quantity.function().applyAsDouble(theta, new Labelled(latentLabels, latents)));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Labelled(List<String> labels, double[] all) implements Derived.Latents {
    @Override
    public double[] values() {
      return all.clone();
    }

    @Override
    public double[] values(String name) {
      String suffix = "." + name;
      String prefix = name + ":";
      double[] chosen =
          IntStream.range(0, all.length)
              .filter(
                  i ->
                      labels.get(i).endsWith(suffix)
                          || labels.get(i).startsWith(prefix)
                          || labels.get(i).equals(name))
              .mapToDouble(i -> all[i])
              .toArray();
      if (chosen.length == 0) {
        throw new InputException(
            Message.of(
                "No latent has the coordinate or the effect %s; they are labelled %s.",
                Names.quote(name), Names.some(labels, 4)));
      }
      return chosen;
    }
  }
}
