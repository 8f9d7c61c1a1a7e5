package org.exacta.workflow.internal.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.text.Text;

/**
 * How one group of a batch ended.
 *
 * @param status {@code converged}, {@code unconverged} or {@code failed}
 * @param message its warnings and then the notes on its data, or its fault, on one line
 * @param labels the label of each variable whose name differs from it
 */
public record GroupOutcome(
    String group,
    String status,
    String message,
    List<VariableSummary> variables,
    Map<String, String> labels) {
  private static final List<String> STATUSES = List.of("converged", "unconverged", "failed");

  /** The first release stored the failures of a machine as results, with these beginnings. */
  private static final Pattern MACHINE_FAULT =
      Pattern.compile(
          "java\\.lang\\.(UnsupportedClassVersion|NoClassDefFound|NoSuchMethod|NoSuchField|UnsatisfiedLink|IncompatibleClassChange)Error.*");

  static GroupOutcome of(String group, Outcome fit, LoadedModel model) {
    List<String> warnings = fit.judgement().warnings();
    String message =
        Stream.concat(warnings.stream(), model.notices().stream().map(notice -> "Note: " + notice))
            .collect(Collectors.joining(" "));
    return new GroupOutcome(
        group,
        warnings.isEmpty() ? "converged" : "unconverged",
        Text.oneLine(message),
        fit.summary().variables(),
        model.model().prior().labels());
  }

  static GroupOutcome failed(String group, String fault) {
    return new GroupOutcome(group, "failed", Text.oneLine(fault), List.of(), Map.of());
  }

  boolean isMachineFault() {
    return MACHINE_FAULT.matcher(message).matches();
  }

  /** Returns it as a batch's progress file holds it. */
  byte[] toBytes() {
    Packer out = new Packer().text(group).text(status).text(message).count(variables.size());
    variables.forEach(each -> out.text(each.variable()).numbers(SummaryCsv.figures(each)));
    labels.forEach((name, label) -> out.text(name).text(label));
    return out.toBytes();
  }

  static GroupOutcome parse(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    String group = in.text();
    String status = in.text();
    Mismatch.unless(STATUSES.contains(status), "a status is unknown");
    String message = in.text();
    List<VariableSummary> variables = new ArrayList<>();
    for (int left = in.length(8); left > 0; left--) {
      variables.add(SummaryCsv.variable(in.text(), in.numbers(SummaryCsv.COLUMNS.size() - 1)));
    }
    Map<String, String> labels = new LinkedHashMap<>();
    while (in.hasMore()) {
      labels.put(in.text(), in.text());
    }
    return new GroupOutcome(group, status, message, variables, labels);
  }
}
