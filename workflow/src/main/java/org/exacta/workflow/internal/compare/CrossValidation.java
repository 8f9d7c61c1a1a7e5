package org.exacta.workflow.internal.compare;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.exacta.diagnostics.LeaveOneOut;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Groups;
import org.exacta.model.Model;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.source.Provenance;
import org.exacta.workflow.internal.source.Reapplied;
import org.exacta.workflow.internal.source.TableInputs;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.table.ChosenRows;
import org.exacta.workflow.internal.text.FileErrors;

/**
 * Scores some fits of one response on the same units, and ranks them.
 *
 * @param column whose groups are left out together, instead of the models' own units
 * @param refit fits a model to a target ESS, if units with a high Pareto k are to be refitted
 * @param export the folder for the terms
 */
public record CrossValidation(
    Optional<String> column,
    Optional<BiFunction<Model, Integer, Outcome>> refit,
    Optional<Path> export,
    StreamKey key,
    Workers workers) {
  private static final int REFIT_ESS = 4000;
  private static final int MOST_NAMED = 8;

  /**
   * One fit's result.
   *
   * @param elpds one for each unit; none if the fit has no terms
   * @param unreliable the names of the units whose Pareto k is too high, and that were not refitted
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Score(
      String name, double[] elpds, double parameters, List<String> unreliable, double logEvidence) {
    public double elpd() {
      return elpds.length == 0 ? Double.NaN : Arrays.stream(elpds).sum();
    }
  }

  /** Returns the scores, best first, and adds what the user should know of them to the notes. */
  public List<Score> run(List<Fitted> fits, List<String> notes) {
    fits.forEach(fit -> fit.doubt().ifPresent(notes::add));
    fits.stream().skip(1).forEach(fit -> requireSameResponse(fits.get(0), fit, notes));
    List<Score> scores = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    UnitScores first = null;
    for (Fitted fit : fits) {
      try {
        UnitScores own =
            UnitScores.of(fit, column.map(name -> groups(fit, name)), key.child(0), workers);
        first = first == null ? own : first;
        requireSameUnits(first, own);
        int number = scores.size() + 1;
        export.ifPresent(
            folder ->
                notes.add(
                    "The terms of " + fit.name() + " are in " + write(own, folder, number) + "."));
        scores.add(score(own, notes));
      } catch (UnitScores.Inapplicable e) {
        lacking.add(
            "Leaving one unit out does not apply to " + fit.name() + ": " + e.getMessage() + ".");
        scores.add(new Score(fit.name(), new double[0], Double.NaN, List.of(), fit.logEvidence()));
      }
    }
    if (!lacking.isEmpty()) {
      boolean weighed = scores.stream().noneMatch(each -> Double.isNaN(each.logEvidence));
      lacking.add(
          weighed
              ? "The log evidence is valid, and the runs are ranked by it. It depends on how wide the priors are."
              : Message.of(
                  "The log evidence would be valid: fit each model with --sampler=is2, and compare those runs."));
      if (first == null && !weighed) {
        throw new InputException(String.join(" ", lacking));
      }
      notes.addAll(lacking);
      if (weighed) {
        return scores.stream()
            .sorted(Comparator.comparingDouble(each -> -each.logEvidence))
            .toList();
      }
    }
    return scores.stream().sorted(Comparator.comparingDouble(each -> -each.elpd())).toList();
  }

  private Score score(UnitScores own, List<String> notes) {
    double[] elpds = own.scores().stream().mapToDouble(LeaveOneOut::elpd).toArray();
    List<Integer> doubtful = own.unreliable();
    String named =
        Names.some(
            doubtful.stream()
                .map(
                    unit ->
                        Message.of(
                            "%s (%.2f)",
                            own.units().describe(unit), own.scores().get(unit).paretoK()))
                .toList(),
            MOST_NAMED);
    if (!doubtful.isEmpty()) {
      notes.add(
          Message.of(
                  "In %s, Pareto k is above %.2f for %s. ",
                  own.fitted().name(), LeaveOneOut.paretoLimit(own.terms().length()), named)
              + (refit.isPresent()
                  ? "The model was fitted again without each."
                  : Message.of(
                      "The score may be too high; add --refit to fit the model again without each.")));
    }
    for (int unit : refit.isPresent() ? doubtful : List.<Integer>of()) {
      EstimateWatch.describe("the fit without " + own.units().describe(unit));
      Outcome outcome = refit.orElseThrow().apply(own.without(unit), REFIT_ESS);
      elpds[unit] = own.heldOut(unit, outcome.draws(), key.child(1).child(unit), workers);
      outcome.judgement().warnings().stream()
          .limit(1)
          .forEach(
              warning ->
                  notes.add(
                      "The fit without "
                          + own.units().describe(unit)
                          + " has not converged. "
                          + warning));
    }
    return new Score(
        own.fitted().name(),
        elpds,
        own.scores().stream().mapToDouble(LeaveOneOut::fitted).sum() - Arrays.stream(elpds).sum(),
        refit.isPresent() ? List.of() : doubtful.stream().map(own.units()::describe).toList(),
        own.fitted().logEvidence());
  }

  private static Groups groups(Fitted fit, String name) {
    Reapplied read = Reapplied.of(fit.source());
    return TableInputs.groups(new ChosenRows(read.table(), read.rows()), name, notice -> {});
  }

  private static Path write(UnitScores own, Path folder, int number) {
    Path file = folder.resolve("log-lik-" + number + ".csv");
    try {
      Files.createDirectories(folder);
      if (Files.exists(file)) {
        throw new InputException(
            Message.of("%s is in the way; remove it, or choose another --export.", file));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write to", folder, e);
    }
    Disk.replace(file, out -> own.export(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
    return file;
  }

  /** A lambda's response is hidden in it, so such a model is judged by its table. */
  private static void requireSameResponse(Fitted first, Fitted other, List<String> notes) {
    Optional<List<double[]>> one = observed(first);
    Optional<List<double[]>> two = observed(other);
    Provenance a = first.source().provenance();
    Provenance b = other.source().provenance();
    String named = a.settings().get("response");
    boolean sameTable =
        a.data()
                .flatMap(Provenance.Input::sha256)
                .equals(b.data().flatMap(Provenance.Input::sha256))
            && (named == null || named.equals(b.settings().getOrDefault("response", named)));
    boolean visible = one.isPresent() && two.isPresent();
    if (visible ? !Arrays.deepEquals(one.get().toArray(), two.get().toArray()) : !sameTable) {
      throw new InputException(
          Message.of(
              "%s and %s are not fits of the same response, in the same rows and on the same scale, so their scores cannot be compared. Compare each alone.",
              first.name(), other.name()));
    }
    if (!visible) {
      notes.add(
          Message.of(
              "%s and %s read the same table. Check that they model the same response, since a script does not show that.",
              first.name(), other.name()));
    }
  }

  private static Optional<List<double[]>> observed(Fitted fit) {
    try {
      return Optional.of(fit.form().generator().observed());
    } catch (InputException hidden) {
      return Optional.empty();
    }
  }

  private static void requireSameUnits(UnitScores first, UnitScores other) {
    if (!Arrays.equals(first.units().unitOfEachRow(), other.units().unitOfEachRow())) {
      throw new InputException(
          Message.of(
              "%s leaves out %,d units, such as %s, and %s %,d others, such as %s, so their scores cannot be compared. Add --by COLUMN to leave out the same groups in each.",
              first.fitted().name(),
              first.units().unitCount(),
              first.units().describe(0),
              other.fitted().name(),
              other.units().unitCount(),
              other.units().describe(0)));
    }
  }
}
