package org.exacta.workflow.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.internal.Experience;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;

/** Reads the run that a fit is to start from. */
public final class EarlierRun {
  /** Fewer draws say too little about a covariance. */
  private static final int LEAST_DRAWS = 50;

  private EarlierRun() {}

  /** Returns the plan with the experience of the run that it names, if it names one. */
  public static FitPlan read(FitPlan plan) {
    String folder = plan.options().find(Option.FROM).orElse(null);
    if (folder == null) {
      return plan;
    }
    if (!plan.options().get(Option.INIT).isEmpty()) {
      throw new InputException(
          Message.of("--from and --init both say where to start; give only one."));
    }
    if (!Files.isDirectory(Path.of(folder))) {
      throw new InputException(
          Message.of(
              "%s is not a folder; give --from the folder of an earlier fit's --out.", folder));
    }
    Outcome earlier =
        ResultsReader.read(List.of(Path.of(folder)), OptionalDouble.empty()).outcome();
    List<String> names = plan.prior().names();
    List<String> missing =
        names.stream().filter(name -> !earlier.draws().names().contains(name)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          Message.of(
              "The run in %s has no draws of %s. Start from a run of this model, or leave out --from.",
              folder, Names.some(missing, 3)));
    }
    List<double[]> draws = Experience.positions(earlier.draws(), plan.prior());
    if (draws.size() < LEAST_DRAWS) {
      throw new InputException(
          Message.of(
              "The run in %s has only %d draws that this model's priors allow. Let it run longer, or leave out --from.",
              folder, draws.size()));
    }
    Optional<WarmupReport> report = earlier.record().map(RunRecord::warmUp);
    boolean sameEstimator =
        earlier.record().flatMap(RunRecord::estimator).equals(Optional.of(plan.estimatorName()));
    int particles =
        report
            .filter(unused -> sameEstimator)
            .map(each -> each.particleCount().orElse(0))
            .orElse(0);
    List<double[]> modes =
        report
            .filter(
                unused ->
                    earlier.parameters().names().stream()
                            .filter(names::contains)
                            .toList()
                            .equals(names)
                        && earlier.parameters().names().size()
                            == PriorAccess.INSTANCE.reportedNames(plan.prior()).size())
            .map(each -> Experience.listed(each, Experience.MODES, names.size()))
            .orElse(List.of());
    return plan.after(new Experience(0, draws, modes, List.of(), particles));
  }
}
