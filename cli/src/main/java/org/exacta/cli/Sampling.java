package org.exacta.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Progress;
import org.exacta.workflow.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Runs a fit for a command: shows its progress, stops it cleanly at Ctrl-C, and prints its result.
 */
final class Sampling {
  static final int INTERRUPTED = 130;
  private static final int PATIENCE_SECONDS = 15;

  private Sampling() {}

  /** Returns the exit status. */
  static int run(Function<Progress, Fit> work, @Nullable Path folder, CommandLine command) {
    PrintWriter err = command.getErr();
    Thread main = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Thread hook = new Thread(() -> stop(main, ended));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      Fit fit;
      try (ProgressDisplay display =
          new ProgressDisplay(err, Boolean.getBoolean("exacta.terminal"))) {
        fit = work.apply(display);
      }
      fit.warnings().forEach(warning -> err.println("Warning: " + Text.oneLine(warning)));
      new FitReport(fit, fit.prior(), folder, command.getOut()).print();
      command.getOut().flush();
      return 0;
    } catch (UncheckedIOException e) {
      return Failures.report(
          err, Failures.FAILED, e.getMessage() + resumeLine(folder, " Then go on with: "));
    } catch (RuntimeException e) {
      // A file that was being read fails in its own way.
      if (!(e instanceof CancellationException) && !main.isInterrupted()) {
        throw e;
      }
      return Failures.report(
          err,
          INTERRUPTED,
          "Interrupted."
              + (folder == null
                  ? " Nothing was saved; with --out DIR a run can be resumed."
                  : resumeLine(folder, " To go on: ")));
    } finally {
      ended.countDown();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook has run, and the process ends now.
      }
    }
  }

  private static String resumeLine(@Nullable Path folder, String lead) {
    return folder == null || !Exacta.resume(folder).possible()
        ? ""
        : lead
            + Text.command(
                List.of(
                    "exacta",
                    "resume",
                    folder.toString().startsWith("-") ? "./" + folder : folder.toString()));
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
