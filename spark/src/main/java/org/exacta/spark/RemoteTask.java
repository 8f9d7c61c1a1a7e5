package org.exacta.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.error.SamplingException;
import org.exacta.workflow.Engine;

/** What an executor does with one input. */
final class RemoteTask implements Function<byte[], byte[]> {
  private static final long serialVersionUID = 1;
  private static final int WORKS_KEPT = 4;

  /** A work holds loaded classes and a rebuilt kernel, so an executor keeps the latest few. */
  private static final Map<ByteBuffer, Engine.Work<Object, Object>> WORKS = new LinkedHashMap<>();

  /**
   * A fault that would come again, and so is no reason for Spark to retry. Its cause's class may
   * not travel.
   */
  private record Fault(Class<?> kind, String message) implements Serializable {}

  private final Broadcast<byte[]> work;

  RemoteTask(Broadcast<byte[]> work) {
    this.work = work;
  }

  @Override
  public byte[] call(byte[] input) {
    try {
      return Parcels.pack(unpacked(work.value()).run(Parcels.unpack(input)));
    } catch (InputException | ModelException | SamplingException e) {
      return Parcels.pack(new Fault(e.getClass(), String.valueOf(e.getMessage())));
    }
  }

  @SuppressWarnings("unchecked") // Its inputs were packed with it.
  private static synchronized Engine.Work<Object, Object> unpacked(byte[] bytes) {
    Engine.Work<Object, Object> work =
        WORKS.computeIfAbsent(
            ByteBuffer.wrap(bytes), unused -> (Engine.Work<Object, Object>) Parcels.unpack(bytes));
    if (WORKS.size() > WORKS_KEPT) {
      WORKS.remove(WORKS.keySet().iterator().next());
    }
    return work;
  }

  /** Returns what a task gave, or throws what it threw. */
  static Object result(byte[] bytes) {
    Object result = Parcels.unpack(bytes);
    if (result instanceof Fault fault) {
      if (fault.kind == InputException.class) {
        throw new InputException(fault.message);
      }
      throw fault.kind == ModelException.class
          ? new ModelException(fault.message)
          : new SamplingException(fault.message);
    }
    return result;
  }
}
