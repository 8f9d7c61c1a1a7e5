package org.exacta.workflow.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.exacta.distribution.Distribution;
import org.exacta.internal.text.Names;
import org.exacta.model.Derived;
import org.exacta.plugin.Sampler;
import org.exacta.prior.Prior;
import org.exacta.sampling.Draws;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.audit.RoundingCheck;
import org.exacta.workflow.internal.outcome.Course;
import org.exacta.workflow.internal.outcome.Criticism;
import org.exacta.workflow.internal.outcome.DerivedQuantity;
import org.exacta.workflow.internal.outcome.Judgement;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.Reading;
import org.exacta.workflow.internal.outcome.RunRecord;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.posterior.PriorSensitivity;
import org.exacta.workflow.internal.report.Range;
import org.exacta.workflow.internal.run.Sampled;
import org.exacta.workflow.internal.run.StoppingRule;
import org.exacta.workflow.internal.run.TimeLimit;
import org.jspecify.annotations.Nullable;

/**
 * One warm-up and its draws, from which the outcome is made.
 *
 * @param causes the warnings of the simulator's audit
 */
record Attempt(
    FitPlan plan,
    Sampled sampled,
    List<String> causes,
    Optional<SeriesSurvey> survey,
    Optional<Criticism> criticism,
    PriorSensitivity sensitivity,
    boolean repeatable) {
  private static final int PRIOR_POINTS = 60;

  /** Returns it as the run's last, with any reason why no other follows. */
  Attempt asLast(Optional<String> reason) {
    return new Attempt(
        plan, sampled.asLast(reason), causes, survey, criticism, sensitivity, repeatable);
  }

  Outcome outcome(Map<RunMonitor.Stage, RunMonitor.Cost> costs, TimeLimit limit) {
    // Causes come before their symptoms.
    List<String> faults = new ArrayList<>(causes);
    faults.addAll(sampled.report().warnings());
    faults.addAll(RoundingCheck.warnings(plan.prior(), sampled.draws()));
    faults.addAll(sampled.shortfalls());
    survey.filter(SeriesSurvey::capMatters).flatMap(SeriesSurvey::capRemark).ifPresent(faults::add);
    Optional<String> capNote =
        survey.filter(each -> !each.capMatters()).flatMap(SeriesSurvey::capRemark);
    capNote.ifPresent(plan.listener()::note);
    List<String> doubts = new ArrayList<>();
    if (limit.expired()) {
      (faults.isEmpty() ? doubts : faults)
          .add(0, limit.cause() + " The run is unfinished, and its last checks were not made.");
    }
    Judgement judgement =
        Judgement.of(
            sampled.summary(), sampled.weights().map(Outcome.Weights::summary), faults, doubts);

    Course course =
        new Course(
            limit.expired(),
            plan.retunings(),
            sampled.rejectedFaults(),
            sampled.divergences(),
            costs,
            Stream.of(sampled.notes().stream(), capNote.stream(), sensitivity.notes().stream())
                .flatMap(each -> each)
                .toList(),
            sensitivity.shifts());
    Outcome outcome =
        new Outcome(
            sampled.draws(),
            sampled.summary(),
            judgement,
            sampled.weights(),
            sampled.latents(),
            survey.map(SeriesSurvey::profile),
            Optional.of(record(course)),
            Reading.NONE,
            List.of(),
            criticism);
    if (sampled.derived().isPresent()) {
      return outcome.with(sampled.derived().get(), Optional.empty());
    }
    for (Derived each : plan.derived().all()) {
      outcome =
          DerivedQuantity.of(
                  plan.prior(), each.name(), theta -> plan.derived().at(each, theta, new double[0]))
              .addedTo(outcome);
    }
    return outcome;
  }

  private RunRecord record(Course course) {
    boolean estimated = sampled.weights().isPresent() || sampled.report().noise().isPresent();
    return new RunRecord(
        plan.source().provenance(),
        plan.arguments(),
        plan.prior().labels(),
        settings(),
        sampled.thin(),
        estimated ? Optional.of(plan.estimatorName()) : Optional.empty(),
        sampled.report(),
        sampled.acceptance(),
        sampled.sticking(),
        priorDensities(plan.prior(), sampled.draws()),
        course);
  }

  private Map<String, @Nullable Object> settings() {
    WarmupOptions asked = plan.warmUpOptions();
    StoppingRule rule = new StoppingRule(plan);
    Map<String, @Nullable Object> run = new LinkedHashMap<>();
    run.put("plugins", plan.options().plugins().jars().stream().map(Path::toString).toList());
    run.put("seed", plan.seed());
    run.put("repeatable", repeatable);
    run.put("sampler", plan.sampler().name());
    run.put("moves", Names.label(asked.moves()));
    if (!(plan.sampler() instanceof Sampler.Markov markov)) {
      run.put("proposal", Names.label(asked.proposal()));
    } else if (markov.hasBlocks()) {
      run.put("scan", Names.label(asked.scan()));
    }
    run.put("latents", asked.latents());
    run.put("chains", asked.chains());
    run.put("threads", plan.options().get(Option.THREADS));
    run.put("init", asked.starts());
    run.put("from", plan.options().find(Option.FROM).orElse(null));
    run.put("target_ess", plan.options().find(Option.DRAWS).isPresent() ? null : rule.targetEss());
    run.put("draws_cap", rule.cap());
    run.put("draws", sampled.draws().drawsPerChain());
    run.put("warmup_tuned", asked.iterations().isEmpty());
    run.put(
        "particles_tuned", sampled.report().particleCount().isPresent() && asked.tunesParticles());
    run.put(
        "correlation_tuned",
        plan.sampler().correlates() && asked.correlation().strength().isEmpty());
    return run;
  }

  /** A density of the user's own may lack its constant, and with a factor none is the marginal. */
  private static Map<String, RunRecord.Curve> priorDensities(Prior prior, Draws draws) {
    Map<String, RunRecord.Curve> curves = new LinkedHashMap<>();
    for (int i = 0; i < prior.dimension() && !prior.hasFactors(); i++) {
      if (!prior.transformed(i) && prior.densities().get(i) instanceof Distribution law) {
        Range range = Range.ofBulk(draws.chains(i));
        List<Double> values =
            DoubleStream.of(range.midpoints(PRIOR_POINTS))
                .mapToObj(x -> Math.exp(law.logDensity(x)))
                .toList();
        curves.put(prior.names().get(i), new RunRecord.Curve(range.from(), range.to(), values));
      }
    }
    return curves;
  }
}
