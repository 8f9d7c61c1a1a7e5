package org.exacta.external;

import java.io.IOException;
import java.time.Duration;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.exacta.distribution.Law;
import org.exacta.distribution.ScalarLaw;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.recycling.Bulk;
import org.exacta.internal.text.Message;
import org.exacta.random.Randomness;
import org.exacta.statespace.VectorMove;
import org.jspecify.annotations.Nullable;

/**
 * A simulator that is another program. Each thread that needs it gets a process of its own, which
 * lives until it has been idle for a while, or the JVM ends. The process reads one request from
 * each line of its input, and writes one line in reply:
 *
 * <pre>
 * request:  seed count argument... [state...]
 * reply:    number...
 * </pre>
 *
 * <p>It must draw only from a generator that it seeds anew for each request. Once a request has
 * failed, so does every later one, with the same message.
 *
 * <pre>{@code
 * Program wear = Program.of("python3", "wear.py");
 * LatentModel.perRow(count).latent(theta -> wear.law(theta.get(rate), theta.get(strength)))
 * }</pre>
 */
public final class Program implements AutoCloseable {
  private static final Duration USUAL_TIMEOUT = Duration.ofMinutes(1);

  /** More draws are split over requests, which bounds the length of a line. */
  private static final int MOST_DRAWS = 1 << 16;

  private final List<String> command;
  private final Duration timeout;
  private final Deque<Conversation> idle = new ConcurrentLinkedDeque<>();
  private final AtomicReference<@Nullable IOException> failure = new AtomicReference<>();

  private Program(List<String> command, Duration timeout) {
    this.command = command;
    this.timeout = timeout;
  }

  /**
   * Takes the program and its arguments, one by one. No shell reads them. Nothing starts until the
   * first draw.
   */
  public static Program of(String program, String... arguments) {
    return new Program(
        Stream.concat(Stream.of(program), Stream.of(arguments)).toList(), USUAL_TIMEOUT);
  }

  /** Returns the same program, with this long to answer a request instead of a minute. */
  public Program withTimeout(Duration longest) {
    if (longest.toMillis() < 1) {
      throw new InputException(
          "The timeout is " + longest + "; it must be at least a millisecond.");
    }
    return new Program(command, longest);
  }

  /** Returns the law of a number. The reply has {@code count} independent draws. */
  public ScalarLaw law(double... arguments) {
    return new Numbers(arguments.clone());
  }

  /**
   * Returns the law of a vector. The reply has {@code count} independent vectors, one after
   * another.
   */
  public Law<double[]> vectorLaw(int length, double... arguments) {
    if (length < 1) {
      throw new InputException(
          "A program's vectors have the length " + length + "; it must be at least 1.");
    }
    double[] copy = arguments.clone();
    return new Bulk.Of<>() {
      @Override
      public double[] sample(Randomness random) {
        return sample(random, 1).get(0);
      }

      @Override
      public List<double[]> sample(Randomness random, int count) {
        double[][] vectors = new double[count][length];
        exchange(copy, vectors, count, false, random);
        return List.of(vectors);
      }
    };
  }

  /**
   * Returns the move of a vector state. The request ends with {@code count} states, one after
   * another, and the reply has what each became.
   */
  public VectorMove move(double... arguments) {
    double[] copy = arguments.clone();
    return new VectorMove() {
      @Override
      public void advance(double[] state, Randomness random) {
        advance(new double[][] {state}, 1, random);
      }

      @Override
      public BitSet advance(double[][] states, int count, Randomness random) {
        exchange(copy, states, count, true, random);
        return new BitSet(0);
      }
    };
  }

  /** Ends the idle processes now. A later draw starts another. */
  @Override
  public void close() {
    for (Conversation each = idle.poll(); each != null; each = idle.poll()) {
      each.end();
    }
  }

  private final class Numbers implements ScalarLaw, Bulk {
    private final double[] arguments;

    Numbers(double[] arguments) {
      this.arguments = arguments;
    }

    @Override
    public double sample(Randomness random) {
      return ask(head(random, 1, arguments), 1)[0];
    }

    @Override
    public void sample(Randomness random, double[] values, int from, int count) {
      for (int done = 0; done < count; done += MOST_DRAWS) {
        int part = Math.min(MOST_DRAWS, count - done);
        System.arraycopy(ask(head(random, part, arguments), part), 0, values, from + done, part);
      }
    }
  }

  /** Overwrites some vectors with the program's reply. */
  private void exchange(
      double[] arguments, double[][] vectors, int count, boolean sends, Randomness random) {
    for (int done = 0; done < count; done += MOST_DRAWS) {
      int part = Math.min(MOST_DRAWS, count - done);
      int length = vectors[0].length;
      StringBuilder request = head(random, part, arguments);
      for (int i = 0; i < part && sends; i++) {
        append(request, vectors[done + i]);
      }
      double[] reply = ask(request, Math.multiplyExact(part, length));
      for (int i = 0; i < part; i++) {
        System.arraycopy(reply, i * length, vectors[done + i], 0, length);
      }
    }
  }

  /** A seed has 31 bits, since R takes no more. */
  private static StringBuilder head(Randomness random, int count, double[] arguments) {
    return append(
        new StringBuilder().append(random.nextLong() >>> 33).append(' ').append(count), arguments);
  }

  private static StringBuilder append(StringBuilder line, double[] values) {
    for (double value : values) {
      line.append(' ').append(value);
    }
    return line;
  }

  private double[] ask(StringBuilder request, int length) {
    if (failure.get() == null) {
      try {
        Conversation conversation = idle.poll();
        conversation =
            conversation != null ? conversation : Conversation.start(command, idle::remove);
        double[] reply = conversation.ask(request.toString(), length, timeout);
        idle.push(conversation);
        return reply;
      } catch (IOException e) {
        failure.compareAndSet(null, e);
      }
    }
    close();
    IOException cause = Objects.requireNonNull(failure.get());
    throw new ModelException(Message.of("the program %s %s", command, cause.getMessage()), cause);
  }
}
