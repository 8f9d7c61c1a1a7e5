package org.exacta.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.exacta.workflow.Engine;
import scala.Option;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Runs each task as a partition of one Spark job, and hands over its result as soon as it has
 * ended. Spark runs a lost executor's tasks again, which gives the same results.
 */
public final class SparkEngine implements Engine {
  private static final String INTERRUPT = "spark.job.interruptOnCancel";

  private final JavaSparkContext context;
  private final boolean owned;

  SparkEngine(JavaSparkContext context, boolean owned) {
    this.context = context;
    this.owned = owned;
  }

  /**
   * Uses a context of yours, and leaves it running. Its executors need Exacta's jars, as any
   * library's.
   */
  public static Engine on(JavaSparkContext context) {
    return new SparkEngine(context, false);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  private record Arrival(int index, byte[] bytes) {}

  @Override
  public <I extends Serializable, R extends Serializable> void run(
      Work<I, R> work, List<I> inputs, BiConsumer<Integer, R> done) {
    if (inputs.isEmpty()) {
      return;
    }
    Broadcast<byte[]> shared = context.broadcast(Parcels.pack(work));
    JavaRDD<byte[]> results =
        context
            .parallelize(inputs.stream().map(Parcels::pack).toList(), inputs.size())
            .map(new RemoteTask(shared));
    BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    SimpleFutureAction<Boolean> job = submit(results, arrivals);
    try {
      for (int left = inputs.size(); left > 0; ) {
        Arrival arrival = arrivals.poll(100, TimeUnit.MILLISECONDS);
        if (arrival == null) {
          requireAlive(job.value());
        } else {
          @SuppressWarnings("unchecked") // The work made it.
          R result = (R) RemoteTask.result(arrival.bytes);
          done.accept(arrival.index, result);
          left--;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } finally {
      if (!context.sc().isStopped()) {
        job.cancel();
        shared.unpersist(false);
      }
    }
  }

  private SimpleFutureAction<Boolean> submit(
      JavaRDD<byte[]> results, BlockingQueue<Arrival> arrivals) {
    String before = context.getLocalProperty(INTERRUPT);
    context.setLocalProperty(INTERRUPT, "true");
    try {
      return context
          .sc()
          .submitJob(
              results.rdd(),
              new Only(),
              CollectionConverters.asScala(
                      IntStream.range(0, results.getNumPartitions())
                          .<Object>mapToObj(index -> index)
                          .toList())
                  .toList(),
              (index, bytes) -> {
                arrivals.add(new Arrival((Integer) index, bytes));
                return BoxedUnit.UNIT;
              },
              () -> true);
    } finally {
      context.setLocalProperty(INTERRUPT, before);
    }
  }

  private static void requireAlive(Option<Try<Boolean>> outcome) {
    if (outcome.isDefined() && outcome.get().isFailure()) {
      Throwable cause = outcome.get().failed().get();
      throw new UncheckedIOException(
          "Spark gave up: "
              + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
              + ". See its executors' logs.",
          new IOException(cause));
    }
  }

  @Override
  public void close() {
    if (owned) {
      // Spark waits for its own threads, which an interruption would cut short.
      boolean interrupted = Thread.interrupted();
      context.stop();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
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
