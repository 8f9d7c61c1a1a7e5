package org.exacta.workflow;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.exacta.sampling.Workers;

/** Runs tasks on threads. */
record LocalEngine(int threads) implements Engine {
  @Override
  public <I extends Serializable, R extends Serializable> void run(
      Work<I, R> work, List<I> inputs, BiConsumer<Integer, R> done) {
    Object turn = new Object();
    try (Workers workers = new Workers(threads)) {
      workers.map(
          inputs.size(),
          index -> {
            R result = work.run(inputs.get(index));
            synchronized (turn) {
              done.accept(index, result);
            }
            return index;
          });
    }
  }
}
