package org.exacta.reaction;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.Arrays;
import java.util.BitSet;
import org.exacta.error.InputException;
import org.exacta.estimators.internal.array.Columnwise;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.text.Message;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Step;
import org.exacta.statespace.VectorMove;

/**
 * A network's move into one row, by Gillespie's direct method. Each round gives one event to every
 * particle that has not yet reached the end, so the rates are worked out on arrays and the
 * processor overlaps the particles. A particle that is still going after the most events is given
 * up.
 */
record GillespieEvents(Kinetics kinetics, Theta theta, Step row, double longest, int mostEvents)
    implements VectorMove {
  @Override
  public void advance(double[] state, Randomness random) {
    if (!advance(new double[][] {state}, 1, random).isEmpty()) {
      throw new InputException(
          Message.of(
              "A path passed %,d events between two rows; raise withMostEvents.", mostEvents));
    }
  }

  @Override
  public BitSet advance(double[][] states, int count, Randomness random) {
    int steps = Kinetics.steps(row, longest);
    double length = row.elapsed() / steps;
    Swarm swarm = new Swarm(kinetics, states, count);
    Kinetics.Rate[] rates = null;
    for (int step = 0; step < steps; step++) {
      rates = kinetics.rates(theta, row.time() - (steps - step - 0.5) * length, rates);
      swarm.run(rates, length, mostEvents, random);
    }
    BitSet givenUp = new BitSet(0);
    for (int i = 0; i < count; i++) {
      Kinetics.toState(swarm.columns, i, states[swarm.owners[i]]);
      givenUp.set(swarm.owners[i], i >= swarm.alive);
    }
    return givenUp;
  }

  /**
   * The particles, in an order that keeps those still going at the front, and those given up at the
   * back.
   */
  private static final class Swarm {
    final double[][] columns;
    final int[] owners;
    int alive;

    /**
     * What an event of each reaction adds to each place, place by place. The last reaction is no
     * event.
     */
    private final double[][] changes;

    /** The running sums of the reactions' rates. */
    private final double[][] sums;

    private final double[] timesLeft;
    private final int[] events;
    private final int[] picks;

    Swarm(Kinetics kinetics, double[][] states, int count) {
      columns = kinetics.toColumns(states, count);
      owners = new int[count];
      Arrays.setAll(owners, i -> i);
      alive = count;
      sums = new double[kinetics.reactions.length][count];
      timesLeft = new double[count];
      events = new int[count];
      picks = new int[count];
      changes = new double[columns.length][sums.length + 1];
      for (int r = 0; r < sums.length; r++) {
        for (int k = 0; k < kinetics.places[r].length; k++) {
          changes[kinetics.places[r][k]][r] = kinetics.amounts[r][k];
        }
      }
    }

    void run(Kinetics.Rate[] rates, double length, int mostEvents, Randomness random) {
      Arrays.fill(timesLeft, length);
      int mostSoFar = Arrays.stream(events, 0, alive).max().orElse(0);
      for (int going = alive, round = 0; going > 0; round++) {
        for (int r = 0; r < sums.length; r++) {
          rates[r].fill(columns, going, sums[r]);
          if (r > 0) {
            Columnwise.add(sums[r], sums[r - 1], going);
          }
        }
        boolean anyEnded = pick(going, random);
        for (int place = 0; place < columns.length; place++) {
          apply(columns[place], changes[place], picks, going);
        }
        if (anyEnded || (long) mostSoFar + round >= mostEvents) {
          going = retire(going, round, mostEvents);
        }
        if ((round & 0xFFF) == 0xFFF) {
          Interruption.check();
        }
      }
    }

    /** Draws each particle's wait and its reaction, and tells whether any wait passed the end. */
    private boolean pick(int going, Randomness random) {
      double[] totals = sums[sums.length - 1];
      boolean anyEnded = false;
      for (int i = 0; i < going; i++) {
        timesLeft[i] -= random.nextExponential() / totals[i];
        totals[i] *= random.nextOpenUniform();
        picks[i] = 0;
        if (!(timesLeft[i] > 0)) {
          anyEnded = true;
          totals[i] = NEGATIVE_INFINITY;
          picks[i] = sums.length;
        }
      }
      for (int r = 0; r < sums.length - 1; r++) {
        count(sums[r], totals, picks, going);
      }
      return anyEnded;
    }

    /**
     * Adds 1 to a pick if its threshold has passed the sum. The sign bit stands in for a branch,
     * which could not be predicted.
     */
    private static void count(double[] sums, double[] thresholds, int[] picks, int going) {
      for (int i = 0; i < going; i++) {
        picks[i] += (int) (Double.doubleToRawLongBits(sums[i] - thresholds[i]) >>> 63);
      }
    }

    private static void apply(double[] column, double[] changes, int[] picks, int going) {
      for (int i = 0; i < going; i++) {
        column[i] += changes[picks[i]];
      }
    }

    /**
     * Moves the particles that have ended or passed the cap behind the others, and returns how many
     * go on.
     */
    private int retire(int going, int round, int mostEvents) {
      for (int i = going - 1; i >= 0; i--) {
        if (picks[i] == sums.length) {
          events[i] += round;
          swap(i, --going);
        } else if ((long) events[i] + round >= mostEvents) {
          swap(i, --going);
          swap(going, --alive);
        }
      }
      return going;
    }

    private void swap(int first, int second) {
      for (double[] column : columns) {
        swap(column, first, second);
      }
      swap(timesLeft, first, second);
      swap(owners, first, second);
      swap(events, first, second);
    }

    private static void swap(double[] values, int first, int second) {
      double value = values[first];
      values[first] = values[second];
      values[second] = value;
    }

    private static void swap(int[] values, int first, int second) {
      int value = values[first];
      values[first] = values[second];
      values[second] = value;
    }
  }
}
