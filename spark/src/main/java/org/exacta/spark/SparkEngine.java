package org.exacta.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.exacta.workflow.Engine;

/**
 * Runs each task as a partition of a Spark job, and hands over its result as soon as it has ended.
 * Spark runs a lost executor's tasks again, which gives the same results.
 */
public final class SparkEngine implements Engine {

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

  @Override
  public <I extends Serializable, R extends Serializable> void run(
      Work<I, R> work, List<I> inputs, BiConsumer<Integer, R> done) {
    if (inputs.isEmpty()) {
      return;
    }
    Broadcast<byte[]> shared = context.broadcast(Parcels.pack(work));
    try (Jobs jobs =
        new Jobs(
            context,
            new RemoteTask(shared),
            index -> Parcels.pack(inputs.get(index)),
            inputs.size())) {
      for (int left = inputs.size(); left > 0; left--) {
        Jobs.Arrival arrival = jobs.next();
        @SuppressWarnings("unchecked") // The work made it.
        R result = (R) RemoteTask.result(arrival.bytes());
        done.accept(arrival.index(), result);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } finally {
      if (!context.sc().isStopped()) {
        shared.unpersist(false);
      }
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
}
