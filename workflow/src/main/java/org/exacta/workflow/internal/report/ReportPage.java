package org.exacta.workflow.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.MultivariateEss;
import org.exacta.diagnostics.StuckChain;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.VariableSummary;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.outcome.Judgement;
import org.exacta.workflow.internal.outcome.LatentPosterior;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.text.Text;

/** Lays out a report. Every part has a fixed limit, so the page is small however long the run. */
public final class ReportPage {
  /** Tells a report from any other file. */
  static final String MARK = "<meta name=\"generator\" content=\"Exacta\">";

  private static final int MOST_PAIRED = 5;
  private static final int MOST_MESSAGES = 40;

  private final Outcome outcome;
  private final Selection selection;
  private final boolean markov;
  private final Map<String, Object> view = new HashMap<>();

  private ReportPage(Outcome outcome) {
    this.outcome = outcome;
    selection = Selection.of(outcome);
    markov = outcome.weights().isEmpty();
  }

  /** Returns the page. */
  public static String html(Outcome outcome) {
    ReportPage page = new ReportPage(outcome);
    page.verdict();
    page.summary();
    page.view.put(
        "criticism", outcome.record().isPresent() ? CriticismSection.view(outcome) : false);
    page.variables();
    page.pairs();
    page.sampler();
    page.series();
    page.latents();
    page.provenance();
    return Template.fill(page.view);
  }

  private void verdict() {
    Judgement judgement = outcome.judgement();
    String state = Names.label(judgement.state());
    view.put("state", state);
    view.put(
        "verdict", Character.toUpperCase(state.charAt(0)) + state.substring(1).replace('-', ' '));
    view.put("grounds", judgement.grounds());
    view.put("warnings", messages(judgement.warnings()));
    view.put("fileWarnings", messages(outcome.reading().warnings()));
    view.put("notes", messages(outcome.reading().notes()));
    view.put(
        "remarks",
        messages(
            Stream.concat(
                    outcome.record().stream().flatMap(run -> run.course().notes().stream()),
                    outcome.derivedNote().stream())
                .toList()));
    view.put("markov", markov);
  }

  private static List<String> messages(List<String> all) {
    Stream<String> rest =
        all.size() > MOST_MESSAGES
            ? Stream.of("And " + Text.count(all.size() - MOST_MESSAGES) + " more.")
            : Stream.empty();
    return Stream.concat(
            all.stream().limit(MOST_MESSAGES).map(message -> Text.shortened(message, 800)), rest)
        .toList();
  }

  private void summary() {
    view.put("summary", Tables.summary(outcome, selection.variables(Tables.MOST_ROWS)));
    view.put(
        "summaryLimit",
        limit(Tables.MOST_ROWS, "The table has", " exacta summary prints them all."));
    if (markov) {
      view.put(
          "multivariateEss",
          Text.shortened(Text.joint(MultivariateEss.of(outcome.parameters())), 800));
    }
  }

  private String limit(int most, String opening, String closing) {
    int count = selection.worstFirst().size();
    return count <= most
        ? ""
        : opening
            + " the "
            + most
            + " worst of "
            + Text.count(count)
            + " variables, by R-hat and ESS."
            + closing;
  }

  private void variables() {
    List<Map<String, Object>> cards = new ArrayList<>();
    boolean anyPrior = false;
    for (int variable : selection.variables(Selection.MOST_VARIABLES)) {
      VariableSummary each = outcome.summary().variables().get(variable);
      double[][] chains = outcome.draws().chains(variable);
      double[][] shown = markov ? selection.shown(chains) : new double[0][];
      Optional<RunRecord.Curve> prior =
          outcome.record().map(run -> run.priors().get(each.variable()));
      anyPrior |= prior.isPresent();
      Plot density = PosteriorPlots.density(chains, shown, each.essBulk(), prior);
      double slowness = chains.length * (double) chains[0].length / each.essBulk();
      cards.add(
          Map.of(
              "name",
              Tables.label(outcome, each.variable()),
              "figures",
              (markov ? "R-hat " + Text.rhat(each.rhat()) + " · " : "")
                  + "ESS "
                  + Text.ess(each.leastEss()),
              "off",
              each.rhat() > Summary.RHAT_LIMIT
                  || each.leastEss() < Summary.LEAST_ESS
                  || !Double.isFinite(each.mean()),
              "plots",
              views(
                  markov
                      ? List.of(
                          ChainPlots.trace(shown),
                          density,
                          ChainPlots.ranks(shown),
                          ChainPlots.autocorrelation(shown, slowness))
                      : List.of(density))));
    }
    view.put("cards", cards);
    view.put("anyPrior", anyPrior);
    view.put("plotLimit", limit(Selection.MOST_VARIABLES, "The plots show", ""));
    List<Integer> chains = markov ? selection.chains() : List.of();
    view.put(
        "legend",
        IntStream.range(0, chains.size())
            .mapToObj(i -> Map.of("colour", i, "chain", chains.get(i) + 1))
            .toList());
    view.put(
        "chainLimit",
        markov && chains.size() < outcome.draws().chainCount()
            ? Message.of(
                "Of %s chains, the %s that stand out most are drawn.",
                Text.count(outcome.draws().chainCount()), chains.size())
            : "");
  }

  /** Returns the worst of the variables that vary. */
  private List<Integer> varying(int most) {
    return selection.worstFirst().stream()
        .filter(variable -> outcome.summary().variables().get(variable).sd() > 0)
        .limit(most)
        .toList();
  }

  private void pairs() {
    List<Integer> variables = varying(MOST_PAIRED).stream().sorted().toList();
    List<double[][]> draws =
        variables.stream()
            .map(variable -> selection.shown(outcome.draws().chains(variable)))
            .toList();
    List<String> names = variables.stream().map(this::axisName).toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int up = 1; up < variables.size(); up++) {
      List<Plot> plots = new ArrayList<>();
      for (int across = 0; across < up; across++) {
        plots.add(
            PosteriorPlots.pair(
                names.get(across), draws.get(across), names.get(up), draws.get(up), markov));
      }
      rows.add(Map.of("plots", views(plots)));
    }
    view.put("anyPairs", !rows.isEmpty());
    view.put("pairs", rows);
    view.put(
        "pairLimit",
        varying(MOST_PAIRED + 1).size() > MOST_PAIRED
            ? "These are the " + MOST_PAIRED + " variables that mix worst."
            : "");
  }

  private String axisName(int variable) {
    return Text.shortened(outcome.draws().names().get(variable), 24);
  }

  private void sampler() {
    SamplerSection section = new SamplerSection(outcome);
    List<Plot> plots = new ArrayList<>(section.plots());
    List<StuckChain> recorded = outcome.record().map(RunRecord::stalls).orElse(List.of());
    // Another program's chains have no record, but a stall shows in their draws.
    List<StuckChain> stalls =
        recorded.isEmpty() && markov ? StuckChain.in(outcome.parameters()) : recorded;
    stalls.stream()
        .map(StuckChain::telling)
        .map(outcome.draws().names()::indexOf)
        .filter(variable -> variable >= 0)
        .distinct()
        .limit(3)
        .forEach(
            variable ->
                plots.add(
                    ChainPlots.stalls(
                        axisName(variable), selection.shown(outcome.draws().chains(variable)))));
    List<List<String>> facts = section.facts();
    List<List<String>> moves = section.moves();
    view.put("anySampler", !facts.isEmpty() || !plots.isEmpty());
    view.put(
        "anyRuns",
        section.sticking().filter(each -> each.effort().rejectionRuns().largest() > 0).isPresent());
    view.put("samplerFacts", Tables.pairs(facts));
    view.put("samplerPlots", views(plots));
    view.put(
        "moves",
        moves.isEmpty()
            ? false
            : Tables.of(List.of("Move", "Tried", "Accepted", "Predicted"), moves));
  }

  private void series() {
    outcome
        .series()
        .ifPresent(
            profile -> {
              SeriesPlots plots =
                  new SeriesPlots(
                      profile, outcome.latents().map(LatentPosterior::rows).orElse(List.of()));
              view.put(
                  "series",
                  Map.of(
                      "states",
                      Map.of("plots", views(plots.states())),
                      "filter",
                      Map.of("plots", views(plots.filter())),
                      "hasStates",
                      plots.hasStates(),
                      "several",
                      !profile.rows().get(0).series().isEmpty()));
            });
  }

  private void latents() {
    List<LatentPosterior.Row> latents =
        outcome.latents().map(LatentPosterior::rows).orElse(List.of());
    if (!latents.isEmpty()) {
      view.put(
          "latents",
          Map.of(
              "plots",
              views(
                  List.of(
                      PosteriorPlots.intervals("Medians and 90% intervals", "latents", latents))),
              "table",
              Tables.latents(latents)));
      view.put(
          "latentLimit",
          latents.size() > PosteriorPlots.MOST_INTERVALS
              ? Message.of(
                  "Of %s latents, the plot has %s, evenly spaced in their order, and the table up to %s. latents.csv has all.",
                  Text.count(latents.size()), PosteriorPlots.MOST_INTERVALS, Tables.MOST_ROWS)
              : "");
    }
  }

  private void provenance() {
    SettingsSection provenance = new SettingsSection(outcome);
    view.put("heading", provenance.title());
    view.put("subtitle", provenance.subtitle());
    view.put("hasCommand", !provenance.arguments().isEmpty());
    view.put("arguments", provenance.arguments());
    view.put("ownRun", outcome.record().isPresent());
    view.put("settings", Tables.pairs(provenance.settings()));
  }

  private static List<Map<String, Object>> views(List<Plot> plots) {
    return plots.stream().map(Plot::view).toList();
  }
}
