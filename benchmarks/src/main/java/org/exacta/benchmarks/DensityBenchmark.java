package org.exacta.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.exacta.distribution.Distributions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** A law that is built and then used once, as in a lambda, against the same with Commons. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class DensityBenchmark extends MicroBenchmark {
  private int calls;

  private double shape() {
    return 0.5 + 0.013 * (calls++ & 1023);
  }

  @Benchmark
  public double gammaOwn() {
    return Distributions.gamma(shape(), 2).logDensity(1.3);
  }

  @Benchmark
  public double gammaCommons() {
    return GammaDistribution.of(shape(), 0.5).logDensity(1.3);
  }

  @Benchmark
  public double studentOwn() {
    return Distributions.studentT(shape(), 0, 1).logDensity(0.3);
  }

  @Benchmark
  public double studentCommons() {
    return TDistribution.of(shape()).logDensity(0.3);
  }
}
