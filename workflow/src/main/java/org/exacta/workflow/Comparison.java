package org.exacta.workflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.exacta.diagnostics.ConvexOrder;
import org.exacta.diagnostics.EstimatorNoise;
import org.exacta.diagnostics.Replicates;
import org.exacta.diagnostics.Strictness;
import org.exacta.diagnostics.Unbiasedness;
import org.exacta.likelihood.ParticleEstimator;
import org.exacta.model.Model;
import org.exacta.plugin.EstimatorProvider;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.sampling.Target;

/** Runs every estimator that a model allows, and tests their means and their convex orders. */
final class Comparison {
  private static final double TUNING_SHARE = 0.25;
  private static final double MEANS_SHARE = 0.5;
  private static final double ORDERS_SHARE = 0.15;
  private static final int REFERENCE_GROWTH = 4;

  private final Model model;
  private final Bench bench;
  private final StreamKey key;
  private final double seconds;
  private final String usual;
  private final long started = System.nanoTime();
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();

  /** Tunes the estimators, except those whose counts are settled. */
  Comparison(
      Model model,
      Options options,
      Map<String, Target> settled,
      Bench bench,
      StreamKey key,
      double seconds) {
    this.model = model;
    this.bench = bench;
    this.key = key;
    this.seconds = seconds;
    usual = options.plugins.estimator(model, options.estimator).name();
    List<EstimatorProvider> providers =
        options.plugins.estimators().stream()
            .filter(each -> each.allows(model) && each.fallback(model).isEmpty())
            .toList();
    double each = seconds * TUNING_SHARE / providers.size();
    for (EstimatorProvider provider : providers) {
      String name = provider.name();
      Target target = settled.get(name);
      candidates.put(
          name,
          target != null
              ? Candidate.settled(name, target, bench, key(0, name), each)
              : Candidate.tuned(
                  name,
                  new Target(model.prior(), provider.create(model)),
                  bench,
                  key(0, name),
                  each));
    }
  }

  /**
   * Costs are rough, so the estimator that a fit would use gives way only to one that is twice as
   * good.
   */
  Optional<Candidate> best() {
    return candidates.values().stream()
        .filter(each -> !each.tooNoisy())
        .min(
            Comparator.comparingDouble(
                each -> each.logCost() - (each.name().equals(usual) ? Math.log(2) : 0)));
  }

  Check.Part run(String data, Strictness strictness) {
    List<Candidate> judged = candidates.values().stream().filter(each -> !each.tooNoisy()).toList();
    List<Claim> claims = Claim.about(model, candidates.keySet());
    int points = bench.testPoints().size();
    Strictness each = strictness.sharedAmong(Math.max(1, judged.size() * points + claims.size()));
    List<Check.Order> orders =
        claims.stream()
            .map(claim -> order(claim, seconds * ORDERS_SHARE / claims.size() / 2, each))
            .toList();
    double left = Math.max(seconds * MEANS_SHARE, seconds - (System.nanoTime() - started) / 1e9);
    // The reference is in every comparison, so it gets the time of two.
    double cell = left / (judged.size() + 2) / points;
    Optional<Candidate> best = best();
    Optional<Target> reference = best.map(Comparison::stronger);
    List<Replicates> references =
        reference
            .map(target -> atTestPoints(target, key.child(1), 2 * cell))
            .orElse(List.of())
            .stream()
            .map(Bench::replicates)
            .toList();
    List<Check.Entry> entries = new ArrayList<>();
    for (Candidate candidate : candidates.values()) {
      boolean itself = reference.filter(candidate.target()::equals).isPresent();
      entries.add(
          candidate.tooNoisy()
              ? entry(candidate, List.of(candidate.probe()), List.of(), each)
              : entry(
                  candidate,
                  atTestPoints(candidate.target(), key(2, candidate.name()), cell),
                  itself ? List.of() : references,
                  each));
    }
    return new Check.Part(
        data,
        best.map(
            candidate -> new Check.Choice(candidate.name(), stronger(candidate).particleCount())),
        entries,
        orders);
  }

  /** A bias that shrinks with the count shows against the same estimator with more particles. */
  private static Target stronger(Candidate candidate) {
    Target target = candidate.target();
    if (!(target.estimator() instanceof ParticleEstimator estimator)) {
      return target;
    }
    int count = estimator.particleCount();
    long more = count;
    // Some estimators' work grows far faster than their count.
    while (more < REFERENCE_GROWTH * (long) count
        && more < estimator.mostParticles()
        && estimator.work((int) more) < REFERENCE_GROWTH * estimator.work(count)) {
      more = Math.min(estimator.mostParticles(), 2 * more);
    }
    return more == count ? target : target.withParticleCount((int) more);
  }

  private List<Bench.Timed<Double>> atTestPoints(Target target, StreamKey stream, double cell) {
    List<Theta> points = bench.testPoints();
    return IntStream.range(0, points.size())
        .mapToObj(i -> bench.estimates(target, points.get(i), stream.child(i), cell))
        .toList();
  }

  private static Check.Entry entry(
      Candidate candidate,
      List<Bench.Timed<Double>> runs,
      List<Replicates> references,
      Strictness strictness) {
    List<Replicates> replicates = runs.stream().map(Bench::replicates).toList();
    return new Check.Entry(
        candidate.choice(),
        replicates.stream()
            .map(EstimatorNoise::of)
            .max(
                Comparator.comparingDouble(
                    noise -> noise.logVariance() - Math.log1p(-noise.zeroShare())))
            .orElseThrow(),
        runs.stream().mapToDouble(Bench.Timed::seconds).average().orElseThrow(),
        replicates.stream().mapToInt(Replicates::count).min().orElseThrow(),
        candidate.tooNoisy(),
        IntStream.range(0, references.size())
            .mapToObj(i -> Unbiasedness.test(replicates.get(i), references.get(i), strictness))
            .toList());
  }

  /** The larger estimator keeps its tuned count, and the smaller is given as many particles. */
  private Check.Order order(Claim claim, double cell, Strictness strictness) {
    Candidate smaller = Objects.requireNonNull(candidates.get(claim.smaller()));
    Candidate larger = Objects.requireNonNull(candidates.get(claim.larger()));
    ParticleEstimator estimator = (ParticleEstimator) smaller.target().estimator();
    long count = (long) claim.factor() * larger.target().particleCount().orElseThrow();
    Check.Choice choice =
        new Check.Choice(claim.smaller(), OptionalInt.of((int) Math.min(Integer.MAX_VALUE, count)));
    boolean affordable =
        count <= estimator.mostParticles()
            && smaller.probe().seconds()
                    * estimator.work((int) count)
                    / estimator.work(estimator.particleCount())
                < cell;
    if (smaller.tooNoisy() || larger.tooNoisy() || !affordable) {
      return new Check.Order(choice, larger.choice(), claim.guaranteed(), Optional.empty());
    }
    Theta theta = bench.testPoints().get(0);
    StreamKey stream = key(3, claim.smaller() + " " + claim.larger());
    return new Check.Order(
        choice,
        larger.choice(),
        claim.guaranteed(),
        Optional.of(
            ConvexOrder.test(
                Bench.replicates(
                    bench.estimates(
                        smaller.target().withParticleCount((int) count),
                        theta,
                        stream.child(0),
                        cell)),
                Bench.replicates(bench.estimates(larger.target(), theta, stream.child(1), cell)),
                strictness)));
  }

  private StreamKey key(int purpose, String name) {
    return key.child(purpose).child(name.hashCode());
  }
}
