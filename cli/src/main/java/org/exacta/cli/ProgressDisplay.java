package org.exacta.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.exacta.diagnostics.Summary;
import org.exacta.diagnostics.WeightSummary;
import org.exacta.internal.text.Message;
import org.exacta.workflow.BatchBuilder;
import org.exacta.workflow.Progress;
import org.exacta.workflow.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Shows progress on standard error: a bar on a terminal, and a line for each check in a log. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final Progress lines;
  private final boolean terminal;
  private @Nullable ProgressBar bar;
  private long tenthShown = -1;
  private boolean showsStatus;

  ProgressDisplay(PrintWriter err, boolean terminal) {
    lines = Progress.sendingLinesTo(err::println);
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void sampling(long draws, long plannedDraws) {
    step("Sampling", draws, plannedDraws);
  }

  void ended(int groups, int all) {
    step("Groups", groups, all);
    if (!terminal && 10L * groups / all > tenthShown) {
      tenthShown = 10L * groups / all;
      err.println("Groups: " + Text.count(groups) + " of " + Text.count(all) + " done.");
    }
  }

  private void step(String task, long done, long planned) {
    if (!terminal) {
      return;
    }
    if (bar == null) {
      clearStatus();
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setStyle(ProgressBarStyle.ASCII)
              .setInitialMax(planned)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::redraw, WIDTH))
              .build();
    }
    bar.maxHint(planned).stepTo(done);
  }

  @Override
  public void warmingUp(String sampler, long seed) {
    lines.warmingUp(sampler, seed);
  }

  @Override
  public void resuming(long draws) {
    lines.resuming(draws);
  }

  @Override
  public void note(String remark) {
    close();
    lines.note(remark);
  }

  /** Returns this display for a batch, whose remarks are all notes on the data. */
  BatchBuilder.Listener ofBatch() {
    return new BatchBuilder.Listener() {
      @Override
      public void ended(int groups, int all) {
        ProgressDisplay.this.ended(groups, all);
      }

      @Override
      public void note(String remark) {
        ProgressDisplay.this.note("Note: " + remark);
      }
    };
  }

  @Override
  public Duration statusInterval() {
    return terminal ? Duration.ofMillis(400) : lines.statusInterval();
  }

  /** On a terminal the status is one line that is written over, until the bar takes its place. */
  @Override
  public synchronized void status(Status status) {
    if (!terminal) {
      lines.status(status);
    } else if (bar == null) {
      showsStatus = true;
      redraw(Message.of("%-79.79s", status));
    }
  }

  private void clearStatus() {
    if (showsStatus) {
      redraw(" ".repeat(WIDTH) + "\r");
    }
    showsStatus = false;
  }

  @Override
  public void checked(long draws, Summary summary) {
    show("ESS " + Text.ess(summary.leastEss()), () -> lines.checked(draws, summary));
  }

  @Override
  public void weighed(long draws, WeightSummary weights) {
    show("weight ESS " + Text.ess(weights.ess()), () -> lines.weighed(draws, weights));
  }

  private void show(String besideBar, Runnable asLine) {
    if (bar == null) {
      asLine.run();
    } else {
      bar.setExtraMessage(besideBar);
    }
  }

  /** The bar writes its times in the digits of the default locale. */
  private void redraw(String line) {
    err.print('\r');
    line.chars()
        .map(each -> Character.isDigit(each) ? '0' + Character.digit(each, 10) : each)
        .forEach(err::write);
    err.flush();
  }

  @Override
  public synchronized void close() {
    clearStatus();
    if (bar != null) {
      bar.close();
      err.println();
    }
    bar = null;
  }
}
