package org.exacta.sampling.internal;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.exacta.error.ModelException;
import org.exacta.internal.concurrent.Clock;
import org.exacta.prior.Theta;
import org.jspecify.annotations.Nullable;

/**
 * Counts a run's estimates by stage, and knows which are under way. Each thread writes only to its
 * own {@link Worker}, so an estimate costs no lock. Nothing here influences a draw.
 */
public final class RunMonitor {
  /** What a run spends estimates on. */
  public enum Stage {
    /** Finding and weighing the modes. */
    SEARCH,
    /** Measuring the noise, to choose the particle counts and the correlation. */
    NOISE,
    /** The windows in which the chains tune their proposals. */
    ADAPTATION,
    /** Draws, and their checks, that were dropped for a new tuning. */
    DROPPED,
    SAMPLING,
    /** The audits of the draws. */
    CHECKS;

    public boolean warmsUp() {
      return this == SEARCH || this == NOISE || this == ADAPTATION;
    }
  }

  /** Some estimates, and the sum of their particle counts. One without a count has 1. */
  public record Cost(long estimates, long particles) {
    public static final Cost NONE = new Cost(0, 0);

    Cost plus(Cost other) {
      return new Cost(estimates + other.estimates, particles + other.particles);
    }
  }

  /** An estimate that has begun, at a reading of the clock. */
  public record Pending(Theta theta, OptionalInt particles, long started) {}

  /** The estimates that this process has finished, and the nanoseconds that they took. */
  public record Pace(Cost cost, long nanos) {}

  /** One thread's share of the counts. */
  final class Worker {
    private final long[] estimates = new long[Stage.values().length];
    private final long[] particles = new long[estimates.length];
    private long nanos;
    volatile @Nullable Pending pending;

    @SuppressWarnings("EnumOrdinal") // The arrays are never stored.
    void finished(int count, long took) {
      int index = stage.ordinal();
      estimates[index]++;
      particles[index] += count;
      nanos += took;
    }

    void begin(Pending estimate) {
      pending = estimate;
      if (!estimate.particles.equals(latestCount)) {
        latestCount = estimate.particles;
      }
    }
  }

  public final Clock clock;

  /** Whether the run has a time limit, so that even one worker needs a thread of its own. */
  public final boolean limited;

  private final List<Worker> workers = new CopyOnWriteArrayList<>();
  private final Map<Stage, Cost> adjustments = new EnumMap<>(Stage.class);
  private long faults;
  private String firstFault = "";
  private volatile Stage stage = Stage.SEARCH;
  private OptionalInt latestCount = OptionalInt.empty();
  private volatile Optional<String> task = Optional.empty();

  public RunMonitor(Clock clock, boolean limited) {
    this.clock = clock;
    this.limited = limited;
  }

  Worker newWorker() {
    Worker worker = new Worker();
    workers.add(worker);
    return worker;
  }

  void enter(Stage next) {
    stage = next;
  }

  public Stage stage() {
    return stage;
  }

  void describe(String work) {
    task = Optional.of(work);
  }

  /** Returns the work in words, if it is no stage of a fit. */
  public Optional<String> task() {
    return task;
  }

  /** Returns the particle count of a recent estimate. */
  public OptionalInt particleCount() {
    return latestCount;
  }

  /** Returns the estimates under way, the oldest first. */
  public List<Pending> pending() {
    return workers.stream()
        .flatMap(worker -> Stream.ofNullable(worker.pending))
        .sorted(Comparator.comparingLong(Pending::started))
        .toList();
  }

  public Pace pace() {
    Cost cost = Stream.of(Stage.values()).map(this::counted).reduce(Cost.NONE, Cost::plus);
    return new Pace(cost, workers.stream().mapToLong(worker -> worker.nanos).sum());
  }

  /** Returns what each stage has cost, in this process and before a resumption. */
  public synchronized Map<Stage, Cost> costs() {
    Map<Stage, Cost> costs = new EnumMap<>(Stage.class);
    for (Stage each : Stage.values()) {
      costs.put(each, counted(each).plus(adjustments.getOrDefault(each, Cost.NONE)));
    }
    return costs;
  }

  @SuppressWarnings("EnumOrdinal")
  private Cost counted(Stage of) {
    return workers.stream()
        .map(worker -> new Cost(worker.estimates[of.ordinal()], worker.particles[of.ordinal()]))
        .reduce(Cost.NONE, Cost::plus);
  }

  synchronized void rejected(ModelException fault) {
    firstFault = faults++ == 0 ? String.valueOf(fault.getMessage()) : firstFault;
  }

  /**
   * Returns the faults that this process has taken for rejections in the chains of warm-up and
   * audits.
   */
  public synchronized long faults() {
    return faults;
  }

  /** Returns the message of the first of those, or an empty text. */
  public synchronized String firstFault() {
    return firstFault;
  }

  /** Adds what another process spent on a stage. */
  public synchronized void add(Stage to, Cost cost) {
    adjustments.merge(to, cost, Cost::plus);
  }

  /** Counts the draws so far, and their checks, as dropped. */
  public synchronized void dropDraws() {
    for (Stage each : List.of(Stage.SAMPLING, Stage.CHECKS)) {
      Cost cost = Objects.requireNonNull(costs().get(each));
      add(Stage.DROPPED, cost);
      add(each, new Cost(-cost.estimates, -cost.particles));
    }
  }
}
