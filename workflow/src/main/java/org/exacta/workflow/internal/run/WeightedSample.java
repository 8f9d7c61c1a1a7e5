package org.exacta.workflow.internal.run;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.exacta.internal.concurrent.Clock;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.likelihood.LatentDraw;
import org.exacta.prior.Prior;
import org.exacta.prior.internal.PriorAccess;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.WarmupReport;
import org.exacta.sampling.WeightedDraws;
import org.exacta.sampling.WeightedSource;
import org.exacta.sampling.Workers;
import org.exacta.workflow.internal.plan.FitListener;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;

/** An importance sample as it grows. Repeat r has its own stream, so threads change nothing. */
public final class WeightedSample {
  private static final int DRAWS_PER_TASK = 128;
  private static final int LEAST_TASKS = 64;

  private final WeightedSource source;
  private final Prior prior;
  private final StreamKey key;
  private final FitListener listener;
  private final Clock clock;
  private final DrawPacer pacer;
  private final boolean keepsStates;
  private final double[][] columns;
  private double[] logWeights = {};
  private double[] logTargets = {};
  private ChainState[] states = {};
  private int repeats;

  /** The repeats that were read from a checkpoint, which holds no states. */
  private int restored;

  private long done;

  WeightedSample(FitPlan plan, WeightedSource source) {
    this.source = source;
    prior = plan.prior();
    key = plan.key(FitPlan.Stream.DRAWS);
    listener = plan.listener();
    clock = plan.options().clock();
    pacer = new DrawPacer(plan.options().get(Option.THREADS), DrawPacer.LOCAL_SECONDS);
    keepsStates = !plan.latentLabels().isEmpty();
    columns = new double[PriorAccess.INSTANCE.reportedNames(prior).size()][0];
  }

  public WarmupReport report() {
    return source.report();
  }

  public int repeatSize() {
    return source.repeatSize();
  }

  public int repeats() {
    return repeats;
  }

  public List<WeightedSource.Draw> repeat(int index) {
    return source.repeat(key.child(index));
  }

  public void reserve(int capacity) {
    int draws = capacity * source.repeatSize();
    Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], draws));
    logWeights = Arrays.copyOf(logWeights, draws);
    logTargets = Arrays.copyOf(logTargets, draws);
    states = Arrays.copyOf(states, keepsStates ? draws : 0);
  }

  /** Draws up to a number of repeats, in steps after each of which the sample can be kept. */
  public void extendTo(int goal, Workers workers, Runnable afterStep) {
    reserve(goal);
    while (repeats < goal) {
      int step = pacer.step(goal - repeats);
      long before = clock.nanos();
      done = (long) repeats * source.repeatSize();
      draw(repeats, repeats + step, this::tell, workers);
      repeats += step;
      pacer.took(step, clock.secondsSince(before));
      afterStep.run();
    }
  }

  /** Makes the restored draws again, for the states that their latents come from. */
  void recoverStates(Workers workers) {
    draw(0, restored, added -> {}, workers);
  }

  private void draw(int from, int to, IntConsumer report, Workers workers) {
    int size = source.repeatSize();
    int perTask = Math.max(1, Math.min(DRAWS_PER_TASK / size, (to - from) / LEAST_TASKS));
    workers.map(
        (to - from + perTask - 1) / perTask,
        task -> {
          int first = from + task * perTask;
          int end = Math.min(to, first + perTask);
          for (int index = first; index < end; index++) {
            store(repeat(index), index * size);
          }
          report.accept((end - first) * size);
          return task;
        });
  }

  public void write(Packer out, int repeat) {
    for (int draw = repeat * source.repeatSize();
        draw < (repeat + 1) * source.repeatSize();
        draw++) {
      out.number(logWeights[draw]).number(logTargets[draw]);
      for (double[] column : columns) {
        out.number(column[draw]);
      }
    }
  }

  /** Adds a repeat that {@link #write} wrote, for which there must be room. */
  public void read(Unpacker in) {
    Mismatch.unless(
        (repeats + 1L) * source.repeatSize() <= logWeights.length, "it counts too few draws");
    for (int draw = repeats * source.repeatSize();
        draw < (repeats + 1) * source.repeatSize();
        draw++) {
      logWeights[draw] = in.number();
      logTargets[draw] = in.number();
      for (double[] column : columns) {
        column[draw] = in.number();
      }
    }
    restored = ++repeats;
  }

  private void store(List<WeightedSource.Draw> draws, int first) {
    for (int i = 0; i < source.repeatSize(); i++) {
      ChainState state = draws.get(i).state();
      double[] values = PriorAccess.INSTANCE.reportedValues(prior, state.position());
      for (int parameter = 0; parameter < values.length; parameter++) {
        columns[parameter][first + i] = values[parameter];
      }
      logWeights[first + i] = draws.get(i).logWeight();
      logTargets[first + i] = state.logTarget();
      if (keepsStates) {
        states[first + i] = state;
      }
    }
  }

  private synchronized void tell(int added) {
    done += added;
    listener.sampling(done, logWeights.length);
  }

  /** Returns the draws, unless every weight is zero. */
  public Optional<WeightedDraws> draws() {
    return Arrays.stream(logWeights).allMatch(log -> log == NEGATIVE_INFINITY)
        ? Optional.empty()
        : Optional.of(
            new WeightedDraws(
                PriorAccess.INSTANCE.reportedNames(prior),
                i -> columns[i],
                logWeights,
                source.repeatSize()));
  }

  public double[] values(int draw) {
    return Stream.of(columns).mapToDouble(column -> column[draw]).toArray();
  }

  public double logTarget(int draw) {
    return logTargets[draw];
  }

  LatentDraw latents(int draw, Randomness random) {
    return source.latents(states[draw], random);
  }
}
