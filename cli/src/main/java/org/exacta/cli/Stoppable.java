package org.exacta.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Runs a command so that Ctrl-C interrupts it, and waits for it to leave its files in order. */
final class Stoppable {
  private static final int INTERRUPTED = 130;
  private static final int PATIENCE_SECONDS = 15;

  private Stoppable() {}

  /**
   * Returns the exit status.
   *
   * @param howToGoOn gives the last sentence of the message after a stop or a full disk
   */
  static int run(IntSupplier work, Supplier<String> howToGoOn, PrintWriter err) {
    Thread main = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Thread hook = new Thread(() -> stop(main, ended));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.getAsInt();
    } catch (UncheckedIOException e) {
      return Failures.report(err, Failures.FAILED, e.getMessage() + " " + howToGoOn.get());
    } catch (RuntimeException e) {
      // A file that was being read fails in its own way.
      if (!(e instanceof CancellationException) && !main.isInterrupted()) {
        throw e;
      }
      return Failures.report(err, INTERRUPTED, "Interrupted. " + howToGoOn.get());
    } finally {
      ended.countDown();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook has run, and the process ends now.
      }
    }
  }

  private static void stop(Thread main, CountDownLatch ended) {
    main.interrupt();
    try {
      ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
