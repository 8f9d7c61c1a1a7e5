package example;

import java.nio.file.Path;
import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/** Uses what needs another module's files, services or classes: reports, formulas and scripts. */
public final class Modular {
  private Modular() {}

  /** Takes the folder of the examples, and a zip file. */
  public static void main(String[] arguments) {
    Path examples = Path.of(arguments[0]);
    Table table = Table.read(examples.resolve("data/toenail.csv"));
    String script = examples.resolve("scripts/Toenail.java").toString();
    Path run = Path.of("modular-run");
    Exacta.fit(Problem.load(script, table, Map.of(), Plugins.installed())).seed(1).out(run).run();
    Exacta.predict(run).draws(400).run();
    Table nile = Table.read(examples.resolve("data/nile.csv"));
    Exacta.fit(Problem.load("flow ~ 1", nile, Map.of(), Plugins.installed())).run().reportHtml();
    try {
      Table.read(Path.of(arguments[1]));
    } catch (InputException e) {
      if (e.getMessage().contains("add the dependency")) {
        System.out.println("Verdict: " + Exacta.read(run).verdict());
      }
    }
  }
}
