package org.exacta.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Option;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Keeps a cluster busy with the tasks of one call. Spark aborts a job whose results add up to more
 * than {@code spark.driver.maxResultSize}, even if the driver has kept none of them. So the tasks
 * go in several jobs at a time, each sized by the largest result so far.
 */
final class Jobs implements AutoCloseable {
  private static final String INTERRUPT = "spark.job.interruptOnCancel";
  private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

  /**
   * A job's results should take at most one part in so many of the limit, since later ones may be
   * larger.
   */
  private static final int MARGIN = 4;

  /** Spark counts a result with its task's metrics, which take a few thousand bytes. */
  private static final int OVERHEAD = 8192;

  /**
   * So many tasks are under way for each core. Those that wait make a cluster that can grow ask for
   * more executors.
   */
  private static final int TASKS_PER_CORE = 8;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Arrival(int index, byte[] bytes) {}

  private record Job(List<Integer> tasks, SimpleFutureAction<Boolean> future) {}

  private final JavaSparkContext context;
  private final RemoteTask task;
  private final IntFunction<byte[]> inputs;
  private final long limit;
  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final List<Job> running = new ArrayList<>();
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
  private final BitSet ended = new BitSet();
  private int underWay;

  /** The bytes that a result is expected to take, or 0 until one has come. */
  private long expected;

  Jobs(JavaSparkContext context, RemoteTask task, IntFunction<byte[]> inputs, int count) {
    this.context = context;
    this.task = task;
    this.inputs = inputs;
    long given = context.getConf().getSizeAsBytes(RESULT_LIMIT, "1g");
    limit = given > 0 ? given : Long.MAX_VALUE;
    IntStream.range(0, count).forEach(waiting::add);
  }

  /** Waits for a result that has not been returned yet. */
  Arrival next() throws InterruptedException {
    while (true) {
      int wanted = TASKS_PER_CORE * context.defaultParallelism();
      while (!waiting.isEmpty() && underWay <= wanted / 2) {
        submit(expected == 0 ? 1 : Math.max(1, Math.min(wanted / 2, limit / MARGIN / expected)));
      }
      Arrival arrival = arrivals.poll(100, TimeUnit.MILLISECONDS);
      if (arrival == null) {
        running.removeIf(this::isOver);
      } else if (!ended.get(arrival.index)) {
        ended.set(arrival.index);
        underWay--;
        expected = Math.max(expected, (long) arrival.bytes.length + OVERHEAD);
        return arrival;
      }
    }
  }

  private void submit(long size) {
    List<Integer> tasks =
        Stream.generate(waiting::poll).limit(Math.min(size, waiting.size())).toList();
    JavaRDD<byte[]> results =
        context.parallelize(tasks.stream().map(inputs::apply).toList(), tasks.size()).map(task);
    String before = context.getLocalProperty(INTERRUPT);
    context.setLocalProperty(INTERRUPT, "true");
    try {
      SimpleFutureAction<Boolean> future =
          context
              .sc()
              .submitJob(
                  results.rdd(),
                  new Only(),
                  CollectionConverters.asScala(
                          IntStream.range(0, tasks.size())
                              .<Object>mapToObj(place -> place)
                              .toList())
                      .toList(),
                  (place, bytes) -> {
                    arrivals.add(new Arrival(tasks.get((Integer) place), bytes));
                    return BoxedUnit.UNIT;
                  },
                  () -> true);
      running.add(new Job(tasks, future));
      underWay += tasks.size();
    } finally {
      context.setLocalProperty(INTERRUPT, before);
    }
  }

  /**
   * A job that passed the limit after all has its other tasks run again, each in a job of its own.
   */
  private boolean isOver(Job job) {
    Option<Try<Boolean>> outcome = job.future.value();
    if (outcome.isEmpty() || !arrivals.isEmpty()) {
      return false;
    }
    if (outcome.get().isFailure()) {
      Throwable cause = outcome.get().failed().get();
      String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      boolean tooLarge = reason.contains(RESULT_LIMIT);
      if (!tooLarge || job.tasks.size() == 1) {
        throw new UncheckedIOException(
            "Spark gave up: "
                + reason
                + (tooLarge
                    ? ". That is one group's result, so raise the limit or keep fewer draws."
                    : ". See its executors' logs."),
            new IOException(cause));
      }
      List<Integer> lost = job.tasks.stream().filter(index -> !ended.get(index)).toList();
      waiting.addAll(lost);
      underWay -= lost.size();
      expected = limit;
    }
    return true;
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      running.stream()
          .map(Job::future)
          .filter(future -> !future.isCompleted())
          .forEach(SimpleFutureAction::cancel);
    }
  }

  private static final class Only extends AbstractFunction1<Iterator<byte[]>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] apply(Iterator<byte[]> partition) {
      return partition.next();
    }
  }
}
