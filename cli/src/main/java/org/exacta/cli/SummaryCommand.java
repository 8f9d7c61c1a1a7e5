package org.exacta.cli;

import java.io.PrintWriter;
import org.exacta.workflow.StoredDraws;
import org.exacta.workflow.internal.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code exacta summary}. */
@Command(name = "summary", description = "Summarise and diagnose chain files or a run folder.")
final class SummaryCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private ChainFlags chains = new ChainFlags();

  @Mixin private TableFlags table = new TableFlags();

  @Override
  public void run() {
    table.check();
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    StoredDraws results = chains.read(err);
    String verdict = Text.labelled("Verdict", results.verdict());
    out.print(table.text(results));
    if (table.forPeople() && results.weightSummary().isEmpty()) {
      out.println(Text.labelled("Joint ESS", Text.joint(results.jointEss())));
    }
    (table.forPeople() ? out : err).println(verdict);
  }
}
