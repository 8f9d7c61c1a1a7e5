package org.exacta.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.exacta.diagnostics.Summary;
import org.exacta.workflow.Progress;
import org.jspecify.annotations.Nullable;

/** Shows progress on standard error: a bar on a terminal, and a line for each check in a log. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private @Nullable ProgressBar bar;

  ProgressDisplay(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void warmingUp(String estimator, long seed) {
    err.println("Warming up with estimator " + estimator + " and seed " + seed + ".");
  }

  @Override
  public void note(String remark) {
    err.println(Text.oneLine(remark));
  }

  @Override
  public void sampling(long draws, long plannedDraws) {
    if (!terminal) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("Sampling")
              .setStyle(ProgressBarStyle.ASCII)
              .setInitialMax(plannedDraws)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::redraw, WIDTH))
              .build();
    }
    bar.maxHint(plannedDraws).stepTo(draws);
  }

  @Override
  public void checked(long draws, Summary summary) {
    String ess = "ESS " + Text.ess(summary.leastEss());
    if (bar == null) {
      err.println(
          "Sampling: "
              + Text.count(draws)
              + " draws, "
              + ess
              + ", R-hat "
              + Text.decimals(summary.worstRhat(), 3)
              + ".");
    } else {
      bar.setExtraMessage(ess);
    }
  }

  private void redraw(String line) {
    err.print("\r" + line);
    err.flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
    }
  }
}
