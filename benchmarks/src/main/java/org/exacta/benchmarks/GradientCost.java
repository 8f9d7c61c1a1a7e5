package org.exacta.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.formula.Formula;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.sampling.Target;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.exacta.workflow.TableBuilder;

/**
 * Times a regression's gradient against its estimate, for each family, on 1,000 groups of five
 * rows.
 */
public final class GradientCost {
  private static final int ROWS = 5000;

  /** This is the least that tuning chooses, at which an estimate is cheapest. */
  private static final int POINTS_PER_DIMENSION = 3;

  private static final String FIXED = " ~ x + z + w";
  private static final String MIXED = FIXED + " + (1 | g)";

  private GradientCost() {}

  /**
   * Takes a pattern for the lines to run, or {@code growth} for crossed designs of growing size.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Table table = table();
    List<String> lines = new ArrayList<>();
    Stream.of("gaussian", "student", "lognormal", "gamma", "weibull", "beta")
        .forEach(family -> lines.add(family + ": p" + MIXED));
    Stream.of(
            "poisson",
            "negbinomial",
            "zero_inflated_poisson",
            "zero_inflated_negbinomial",
            "hurdle_poisson")
        .forEach(family -> lines.add(family + ": n" + MIXED));
    lines.addAll(
        List.of(
            "bernoulli: b" + MIXED,
            "binomial: n | trials(5)" + MIXED,
            "cumulative: k" + MIXED,
            "weibull: p | cens(b)" + MIXED,
            "gaussian: p | cens(b)" + MIXED,
            "bernoulli: b" + FIXED,
            "bernoulli: b" + FIXED + " + (1 + x | g)",
            "bernoulli: b" + FIXED + " + (1 + x + z | g)",
            "bernoulli: b" + FIXED + " + (1 | school/g)",
            "bernoulli: b" + MIXED + " + (1 | item)",
            // A column of ones makes the same model as a random intercept, but on the general path.
            "bernoulli: b" + FIXED + " + (0 + one | g)",
            "poisson: n" + FIXED + " + (0 + one | g)"));
    for (String line : lines) {
      if (arguments.length == 0 || Pattern.compile(arguments[0]).matcher(line).find()) {
        int colon = line.indexOf(':');
        compare(
            line,
            Problem.of(
                    Formula.of(line.substring(colon + 2)).withFamily(line.substring(0, colon)),
                    table)
                .model());
      }
    }
    for (int rows :
        List.of(arguments).contains("growth") ? new int[] {70_000, 210_000, 700_000} : new int[0]) {
      Case fitted = Simulated.crossed(rows, true);
      // An estimator's scratch arrays last as long as their thread, and must not count for the
      // next.
      Thread alone = new Thread(() -> growth(fitted, rows));
      alone.start();
      alone.join();
    }
  }

  private static void growth(Case fitted, int rows) {
    long before = Estimates.heap();
    DoubleSupplier gradient =
        Estimates.gradient(Estimates.withGradient(fitted.problem().model(), POINTS_PER_DIMENSION));
    Estimates.draw(gradient); // The first one makes the scratch arrays.
    long held = Estimates.heap() - before;
    Print.line(
        "Crossed and binary, %,d rows: a gradient takes %.0f ns a row, and the estimator holds %d bytes a row",
        rows, Estimates.seconds(gradient) * 1e9 / rows, held / rows);
  }

  private static void compare(String line, Model model) {
    int dimension = line.contains("+ z |") ? 3 : line.contains("+ x |") ? 2 : 1;
    Target target =
        Estimates.withGradient(
            model,
            dimension == 1 ? POINTS_PER_DIMENSION : 2 * POINTS_PER_DIMENSION * dimension - 4);
    Theta theta = target.prior().constrain(new double[target.prior().dimension()]);
    Randomness random = Randomness.seeded(1);
    double estimate = Estimates.seconds(() -> target.estimator().logEstimate(theta, random));
    double gradient = Estimates.seconds(Estimates.gradient(target));
    Print.line(
        "%-62s estimate %5.0f us, gradient %5.0f us. Ratio %.1f",
        line, estimate * 1e6, gradient * 1e6, gradient / estimate);
  }

  private static Table table() {
    Randomness random = Randomness.seeded(1);
    TableBuilder table = Table.builder();
    Stream.of("x", "z", "w")
        .forEach(name -> table.add(name, random.doubles(ROWS, -1, 1).toArray()));
    return table
        .add("one", DoubleStream.generate(() -> 1).limit(ROWS).toArray())
        .add("p", random.doubles(ROWS, 0.1, 0.9).toArray())
        .add("n", random.ints(ROWS, 0, 4).toArray())
        .add("k", random.ints(ROWS, 1, 5).toArray())
        .add("b", random.ints(ROWS, 0, 2).toArray())
        .add("g", IntStream.range(0, ROWS).map(row -> row / 5).toArray())
        .add("school", IntStream.range(0, ROWS).map(row -> row / 50).toArray())
        .add("item", random.ints(ROWS, 0, 100).toArray())
        .build();
  }
}
