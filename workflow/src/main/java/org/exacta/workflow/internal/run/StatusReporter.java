package org.exacta.workflow.internal.run;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.text.Message;
import org.exacta.sampling.Workers;
import org.exacta.sampling.internal.EstimateWatch;
import org.exacta.sampling.internal.RunMonitor;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.text.Text;

/** Tells a listener at intervals what a run is doing, and names estimates that are very slow. */
public final class StatusReporter implements AutoCloseable {
  private static final long TICK_MILLIS = 200;

  // An estimate is slow if it has taken this many times what its particle count leads one to
  // expect. It must also outlast a pause of the garbage collector.
  private static final double SLOW_FACTOR = 30;
  private static final double SLOW_SECONDS = 1;
  private static final int MOST_NAMED = 3;

  private final RunMonitor monitor;
  private final FitListener listener;
  private final long started;
  private final Set<Long> named = new HashSet<>();
  private final Thread thread = new Thread(this::loop, "exacta-status");
  private long reported;
  private RunMonitor.Pace before;
  private double secondsPerEstimate = Double.NaN;

  public StatusReporter(RunMonitor monitor, FitListener listener) {
    this.monitor = monitor;
    this.listener = listener;
    started = monitor.clock.nanos();
    reported = started;
    before = monitor.pace();
  }

  /** Does some work after a fit, on workers of its own, and reports on it meanwhile. */
  @SuppressWarnings("try") // The reporter only has to be open.
  public static <T> T during(Options options, Function<Workers, T> work) {
    RunMonitor monitor = new RunMonitor(options.clock(), false);
    try (StatusReporter reporter = new StatusReporter(monitor, options.listener()).start()) {
      return EstimateWatch.monitored(
          monitor,
          () -> {
            EstimateWatch.describe("the choice of particles");
            try (Workers workers = new Workers(options.get(Option.THREADS))) {
              return work.apply(workers);
            }
          });
    }
  }

  /** Reports from a thread of its own, since the run's may all be waiting for the model. */
  public StatusReporter start() {
    if (!listener.equals(FitListener.NONE)) {
      thread.setDaemon(true);
      thread.start();
    }
    return this;
  }

  private void loop() {
    try {
      while (true) {
        Thread.sleep(TICK_MILLIS);
        tick();
      }
    } catch (InterruptedException e) {
      // The run has ended.
    }
  }

  /** Reports whatever is due. */
  void tick() {
    Optional<RunMonitor.Pending> slow = slow(monitor);
    if (slow.isPresent() && named.size() < MOST_NAMED && named.add(slow.get().started())) {
      listener.note(describe(slow.get(), monitor));
    }
    long now = monitor.clock.nanos();
    if (now - reported >= listener.statusInterval().toNanos()) {
      RunMonitor.Pace pace = monitor.pace();
      long added = pace.cost().estimates() - before.cost().estimates();
      secondsPerEstimate =
          added > 0 ? (pace.nanos() - before.nanos()) / 1e9 / added : secondsPerEstimate;
      listener.status(
          monitor.task().orElse(name(monitor.stage())),
          monitor.particleCount(),
          pace.cost().estimates(),
          secondsPerEstimate,
          Duration.ofNanos(now - started));
      reported = now;
      before = pace;
    }
  }

  /**
   * Returns an estimate under way that has taken far longer than its fellows, or the first ever.
   */
  static Optional<RunMonitor.Pending> slow(RunMonitor monitor) {
    return monitor.pending().stream()
        .filter(
            each ->
                monitor.clock.secondsSince(each.started())
                    > Math.max(SLOW_SECONDS, SLOW_FACTOR * usualSeconds(each, monitor)))
        .findFirst();
  }

  /** Takes the mean time, or the mean time for each particle if that predicts more. */
  private static double usualSeconds(RunMonitor.Pending estimate, RunMonitor monitor) {
    RunMonitor.Pace pace = monitor.pace();
    RunMonitor.Cost cost = pace.cost();
    double share =
        Math.max(
            1.0 / cost.estimates(), (double) estimate.particles().orElse(1) / cost.particles());
    return cost.estimates() == 0 ? SLOW_SECONDS / 3 : pace.nanos() / 1e9 * share;
  }

  static String describe(RunMonitor.Pending estimate, RunMonitor monitor) {
    String others =
        monitor.pace().cost().estimates() == 0
            ? "and none has ended yet"
            : "where others take " + Text.time(usualSeconds(estimate, monitor));
    return Message.of(
        "The estimate at %s has not returned after %.0f s, %s.",
        estimate.theta(), monitor.clock.secondsSince(estimate.started()), others);
  }

  static String name(RunMonitor.Stage stage) {
    return switch (stage) {
      case SEARCH -> "warm-up's search";
      case NOISE -> "warm-up's choice of particles";
      case ADAPTATION -> "warm-up's adaptation";
      case SAMPLING, DROPPED -> "sampling";
      case CHECKS -> "the checks of the draws";
    };
  }

  @Override
  public void close() {
    thread.interrupt();
    Interruption.awaitEnd(thread, TICK_MILLIS);
  }
}
