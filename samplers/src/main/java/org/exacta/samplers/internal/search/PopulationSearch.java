package org.exacta.samplers.internal.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Comparator.comparingInt;
import static org.exacta.samplers.internal.search.PosteriorModes.distinct;
import static org.exacta.samplers.internal.search.PosteriorModes.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.exacta.error.SamplingException;
import org.exacta.internal.math.AffineMap;
import org.exacta.internal.math.NewtonAscent.Mode;
import org.exacta.internal.text.Message;
import org.exacta.prior.Prior;
import org.exacta.prior.Theta;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.noise.ParticleTuner;
import org.exacta.samplers.internal.noise.WarmUpFailures;
import org.exacta.samplers.internal.search.Population.Member;
import org.exacta.sampling.Target;
import org.exacta.sampling.WarmupOptions;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.Experience;
import org.exacta.sampling.internal.NoiseMeter;
import org.exacta.sampling.internal.ParticleCount;

/**
 * Finds the modes of a posterior whose estimate cannot be climbed. One search goes from {@link
 * FeasibleStartSearch} through {@link Annealing} to {@link Clusters}. There is one from each of the
 * user's starts; or else from the guess, the prior, and each point of {@link MissedModeSearch}.
 */
final class PopulationSearch {
  /** A population around a given point has this share of the priors' widths, so that it stays. */
  private static final double NEAR = 0.3;

  /** A further mode is not worth more than this many times the particles that those found need. */
  private static final int MOST_GROWTH = 16;

  /** Each look for a missed mode may cost a whole search, so after this many the user is warned. */
  private static final int MOST_LOOKS = 4;

  /**
   * A look only ranks points, so it makes do with the tuned count divided by this, or for a filter
   * by its square.
   */
  private static final int LOOK_SAVING = 4;

  /**
   * A filter ranks far-off points with few particles, and those points are where a simulator is
   * dearest.
   */
  private static final int FIRST_FILTER_COUNT = 16;

  // The rarest units are named from this count on, if it is also so many times the fewest. They are
  // those that go unexplained once the count is divided by the last number.
  private static final int DEAR_COUNT = 15_000;
  private static final int DEAR_MULTIPLE = 100;
  private static final int RARITY = 16;

  private static final double NORMAL_QUARTILE_RANGE = 1.35;
  private static final double USUAL_NOISE_VARIANCE = 1.5;

  private final Target initial;
  private final WarmupOptions options;
  private final StreamKey key;
  private final Workers workers;
  private final List<PosteriorModes> searches = new ArrayList<>();
  private int streams;

  PopulationSearch(Target initial, WarmupOptions options, StreamKey key, Workers workers) {
    this.initial =
        options.tunesParticles() && ParticleTuner.filtered(initial)
            ? initial.withParticleCount(FIRST_FILTER_COUNT)
            : initial;
    this.options = options;
    this.key = key;
    this.workers = workers;
  }

  PosteriorModes run() {
    Prior prior = initial.prior();
    if (!options.starts().isEmpty()) {
      options.starts().forEach(start -> searches.add(search(near(prior.position(start)))));
      return pooled(
          searches.stream().map(each -> distinct(each.modes()).get(0)).toList(), List.of());
    }
    Optional<PosteriorModes> earlier = Experience.of(options).flatMap(this::stillFeasible);
    AffineMap likePrior = StartingPoints.likePrior(prior, POSITIVE_INFINITY);
    if (earlier.isPresent()) {
      searches.add(earlier.get());
    } else if (!options.guess().isEmpty() && tryToSearch(near(prior.position(options.guess())))) {
      tryToSearch(likePrior);
    } else {
      searches.add(search(likePrior));
    }
    List<String> doubts = searchMissedModes().stream().toList();
    return pooled(distinct(allModes()), doubts);
  }

  /** Takes earlier draws for a population at the posterior, if most still explain the data. */
  private Optional<PosteriorModes> stillFeasible(Experience earlier) {
    Target target = ModeSearch.atEarlierCount(initial, options);
    PopulationMoves moves = new PopulationMoves(key.child(streams++), workers);
    List<double[]> positions =
        NoiseMeter.spread(earlier.draws(), Population.fullSize(target.prior().dimension()));
    List<Member> members =
        moves.score(target, positions, Population::logPosterior).stream()
            .filter(member -> member.score > NEGATIVE_INFINITY)
            .toList();
    if (2 * members.size() < positions.size() || (earlier.retunings() == 0 && scattered(members))) {
      return Optional.empty();
    }
    Population population = new Population(target, near(positions.get(0)), members);
    Map<Mode, List<double[]>> clusters = Clusters.of(population);
    List<Theta> points =
        NoiseMeter.spread(population.positions(), Annealing.NOISE_POINTS).stream()
            .map(target.prior()::constrain)
            .toList();
    return Optional.of(
        new PosteriorModes(
            target,
            List.copyOf(clusters.keySet()),
            clusters,
            List.of(),
            List.of(),
            moves.meter(points, 2).measure(target)));
  }

  /**
   * Tells whether new data have made the scores far more unequal than those of posterior draws,
   * whose variance is half the dimension plus the noise. Tuning at such points would ask for many
   * times the particles that the posterior needs.
   */
  private boolean scattered(List<Member> members) {
    double[] scores = members.stream().mapToDouble(member -> member.score).sorted().toArray();
    double sd = (scores[3 * scores.length / 4] - scores[scores.length / 4]) / NORMAL_QUARTILE_RANGE;
    return sd > 2 * Math.sqrt(initial.prior().dimension() / 2.0 + USUAL_NOISE_VARIANCE);
  }

  /** Returns what one population finds. */
  private PosteriorModes search(AffineMap origin) {
    long limit = ParticleCount.most(initial);
    if (options.starts().isEmpty() && !searches.isEmpty()) {
      limit = Math.min(limit, (long) MOST_GROWTH * ParticleCount.of(dearest(allModes()).target()));
    }
    ParticleBudget budget = new ParticleBudget(options, (int) limit);
    PopulationMoves moves = new PopulationMoves(key.child(streams++), workers);
    Annealing.Result annealed;
    try {
      Population feasible =
          new FeasibleStartSearch(moves, budget, !options.starts().isEmpty()).run(initial, origin);
      annealed = new Annealing(moves, budget).run(feasible);
    } catch (SamplingException e) {
      throw moves.faults().map(why -> new SamplingException(e.getMessage() + " " + why)).orElse(e);
    }
    moves.faults().ifPresent(options::note);
    if (searches.isEmpty()) {
      noteRareUnits(annealed.posterior());
    }
    Map<Mode, List<double[]>> clusters = Clusters.of(annealed.posterior());
    List<Mode> modes = List.copyOf(clusters.keySet());
    return new PosteriorModes(
        annealed.posterior().target(),
        modes,
        clusters,
        annealed.temperedDraws(),
        List.of(),
        annealed.noise());
  }

  /** Names the units that a simulator seldom matches, if they make the fit slow. */
  private void noteRareUnits(Population posterior) {
    Target target = posterior.target();
    int count = target.particleCount().orElse(0);
    if (options.tunesParticles()
        && count >= Math.max(DEAR_COUNT, DEAR_MULTIPLE * (long) ParticleCount.fewest(target))) {
      WarmUpFailures.culprits(
              target.withParticleCount(count / RARITY),
              posterior.positions().stream().map(target.prior()::constrain).toList(),
              key.child(-1).open())
          .ifPresent(
              names ->
                  options.note(
                      Message.of(
                          "Each estimate needs about %,d particles, since few of them match %s. A wider tolerance there, or one open interval for the largest values, would make the fit faster.",
                          count, names)));
    }
  }

  private boolean tryToSearch(AffineMap origin) {
    try {
      return searches.add(search(origin));
    } catch (SamplingException e) {
      return false;
    }
  }

  /** Searches around each point that may belong to a missed mode, and says if any are left. */
  private Optional<String> searchMissedModes() {
    for (int look = 0; look < MOST_LOOKS; look++) {
      List<Mode> before = distinct(allModes());
      Target target = dearest(before).target();
      if (options.tunesParticles()) {
        int saving = ParticleTuner.filtered(target) ? LOOK_SAVING * LOOK_SAVING : LOOK_SAVING;
        int count = Math.max(ParticleCount.of(initial), ParticleCount.of(target) / saving);
        target = ParticleCount.at(target, OptionalInt.of(count));
      }
      Optional<double[]> point =
          new MissedModeSearch(target, allModes(), key.child(streams++), workers)
              .run(before.get(0).logHeight());
      if (point.isEmpty() || !tryToSearch(near(point.orElseThrow()))) {
        return point.map(centre -> PosteriorModes.unweighed(initial, centre));
      }
      if (distinct(allModes()).stream().allMatch(mode -> within(before, mode.map().centre(), 1))) {
        return Optional.empty();
      }
    }
    return Optional.of(PosteriorModes.stillFinding());
  }

  private PosteriorModes pooled(List<Mode> modes, List<String> doubts) {
    Map<Mode, List<double[]>> draws = new HashMap<>();
    searches.forEach(search -> draws.putAll(search.draws()));
    List<double[]> tempered = finders(modes).flatMap(s -> s.temperedDraws().stream()).toList();
    PosteriorModes most = dearest(modes);
    return new PosteriorModes(most.target(), modes, draws, tempered, doubts, most.noise());
  }

  private List<Mode> allModes() {
    return searches.stream().flatMap(search -> search.modes().stream()).toList();
  }

  private Stream<PosteriorModes> finders(List<Mode> modes) {
    return searches.stream().filter(search -> !Collections.disjoint(search.modes(), modes));
  }

  /** Returns the search that needed the most particles, of those that found these modes. */
  private PosteriorModes dearest(List<Mode> modes) {
    return finders(modes).max(comparingInt(each -> ParticleCount.of(each.target()))).orElseThrow();
  }

  private AffineMap near(double[] centre) {
    return StartingPoints.near(initial.prior(), centre, NEAR);
  }
}
