package org.exacta.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.stream.LongStream;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.FitBuilder;
import org.exacta.workflow.Progress;

/** Measures the bytes that sampling allocates for each iteration, the stored draw included. */
public final class Allocation {
  private Allocation() {}

  /** Prints a line for each fast path. */
  public static void main(String[] arguments) {
    measure(Case.TOENAIL, 50_000);
    measure(Case.EPILEPSY, 200_000);
    measure(Case.CBPP, 200_000);
    measure(Case.G_AND_K, 10_000);
    measure(Case.POISSON_BETA, 4000);
    measure(Case.NILE, 10_000);
  }

  private static void measure(Case fitted, int draws) {
    Meter meter = new Meter();
    FitBuilder builder = Exacta.fit(fitted.problem());
    Fit fit =
        (fitted.equals(Case.NILE) ? builder.estimator("particle-filter") : builder)
            .seed(1)
            .chains(2)
            .threads(1)
            .thin(1)
            .draws(draws)
            .progress(meter)
            .run();
    Print.line(
        "%s, by %s: %,.0f bytes an iteration",
        fitted.name(), fit.estimator().orElseThrow(), meter.bytesPerDraw());
  }

  /** Reads all threads' counters from half of the draws, when the JIT has settled, to the last. */
  private static final class Meter implements Progress {
    private long firstDraws;
    private long firstBytes;
    private long lastDraws;
    private long lastBytes;

    @Override
    public void sampling(long draws, long plannedDraws) {
      com.sun.management.ThreadMXBean threads =
          (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
      lastBytes = LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
      lastDraws = draws;
      if (firstDraws == 0 && 2 * draws >= plannedDraws) {
        firstDraws = draws;
        firstBytes = lastBytes;
      }
    }

    double bytesPerDraw() {
      return (double) (lastBytes - firstBytes) / (double) (lastDraws - firstDraws);
    }
  }
}
