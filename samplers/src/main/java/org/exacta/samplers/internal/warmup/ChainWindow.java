package org.exacta.samplers.internal.warmup;

import java.util.List;
import org.exacta.internal.memo.Memo;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.samplers.internal.kernel.RandomWalk;
import org.exacta.sampling.ChainState;
import org.exacta.sampling.Noise;
import org.exacta.sampling.Transition;
import org.exacta.sampling.internal.Stay;

/**
 * One chain's run through one window. Each kind of move has a stretch, which multiplies its step
 * length. The log stretch follows a Robbins-Monro recursion towards a wanted acceptance rate.
 */
public abstract class ChainWindow implements Memo.Loop {
  // After n tries the gain is 0.5 (10 + n)^-0.6. The recursion converges for exponents from above
  // 0.5 to 1, and a low one keeps it quick. The delay stops the first tries from overshooting.
  private static final double GAIN = 0.5;
  private static final int GAIN_DELAY = 10;
  private static final double GAIN_DECAY = 0.6;

  // The stretch is bounded, so that the next window can recover. With a noisy estimate a low rate
  // may mean a lucky estimate, which shorter steps would not cure, so the lower bound is higher.
  private static final double MOST_LOG = Math.log(10);
  private static final double LEAST_LOG = Math.log(1e-4);
  private static final double LEAST_NOISY_LOG = Math.log(0.1);
  private static final double NOISY_VARIANCE = 0.5;

  protected ChainState state;
  protected double[] logStretches;
  private final double[] wantedRates;
  private final double leastLog;
  private final StreamKey key;

  /** Each move is a random walk in so many dimensions, or has 0 and is never adapted. */
  protected ChainWindow(
      ChainState start,
      List<Double> stretches,
      List<Integer> dimensions,
      Noise noise,
      StreamKey key) {
    this(
        start,
        stretches,
        dimensions.stream().mapToDouble(d -> RandomWalk.expectedAcceptance(d, noise)).toArray(),
        noise.logVariance() > NOISY_VARIANCE ? LEAST_NOISY_LOG : LEAST_LOG,
        key);
  }

  /** There is one kind of move, whose rate owes nothing to noise. */
  ChainWindow(ChainState start, double stretch, double wantedRate, StreamKey key) {
    this(start, List.of(stretch), new double[] {wantedRate}, LEAST_LOG, key);
  }

  private ChainWindow(
      ChainState start,
      List<Double> stretches,
      double[] wantedRates,
      double leastLog,
      StreamKey key) {
    this.key = key;
    this.wantedRates = wantedRates;
    this.leastLog = leastLog;
    state = start;
    logStretches = stretches.stream().mapToDouble(Math::log).toArray();
  }

  /** Moves {@link #state} by one iteration, and records what the adaptation needs. */
  protected abstract void step(int iteration, Randomness random);

  @Override
  public final void iterate(int iteration) {
    step(iteration, key.child(iteration).open());
  }

  /** Updates a move's stretch after one more try. */
  protected final void adapt(int move, Transition step, int earlierTries) {
    adapt(move, step.acceptanceProbability(), earlierTries);
  }

  final void adapt(int move, double rate, int earlierTries) {
    double wanted = wantedRates[move];
    double error = (rate - wanted) / Math.sqrt(wanted * (1 - wanted));
    double change = GAIN * error * Math.pow(GAIN_DELAY + earlierTries, -GAIN_DECAY);
    logStretches[move] = Math.min(Math.max(logStretches[move] + change, leastLog), MOST_LOG);
  }

  /** Returns where each chain ended, fit for another kernel. */
  public static List<ChainState> states(List<? extends ChainWindow> chains) {
    return chains.stream().map(chain -> Stay.dropped(chain.state)).toList();
  }

  /** Returns the geometric mean of the chains' stretches, which they all go on with. */
  public static double meanStretch(List<? extends ChainWindow> chains, int move) {
    return Math.exp(
        chains.stream().mapToDouble(chain -> chain.logStretches[move]).average().orElseThrow());
  }
}
