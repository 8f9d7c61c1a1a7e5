package org.exacta.external;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/**
 * One running process of a {@link Program}. A thread of its own writes and reads the pipes, so that
 * the caller can give up on a process that hangs. An {@link IOException} from here completes a
 * sentence about the program.
 */
final class Conversation {
  private static final int IDLE_SECONDS = 30;

  /** A process that has closed its output gets so long to exit, and to finish its message. */
  private static final int GRACE_MILLISECONDS = 2000;

  private static final int KEPT_CHARACTERS = 2000;
  private static final int QUOTED_CHARACTERS = 80;

  private static final Set<Conversation> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Conversation::end)));
  }

  private final Process process;
  private final BufferedWriter requests;
  private final BufferedReader replies;
  private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();

  /** The end of what the process wrote to its standard error. */
  private volatile String complaints = "";

  private final Thread listener;
  private final Thread speaker;

  private Conversation(Process process, Predicate<Conversation> retires) {
    this.process = process;
    requests = process.outputWriter(StandardCharsets.UTF_8);
    replies = process.inputReader(StandardCharsets.UTF_8);
    listener = new Thread(this::listen, "exacta-program-errors");
    speaker = new Thread(() -> serve(retires), "exacta-program");
  }

  /** Takes what removes an idle conversation from its pool, and tells whether it was there. */
  static Conversation start(List<String> command, Predicate<Conversation> retires)
      throws IOException {
    Conversation conversation;
    try {
      conversation = new Conversation(new ProcessBuilder(command).start(), retires);
    } catch (IOException e) {
      throw new IOException(
          "could not be started. Give the program and each of its arguments apart, and check that it is installed. "
              + e.getMessage(),
          e);
    }
    RUNNING.add(conversation);
    for (Thread thread : List.of(conversation.listener, conversation.speaker)) {
      thread.setDaemon(true);
      thread.start();
    }
    return conversation;
  }

  /**
   * Sends a line, and returns the numbers of the reply. If that fails or is interrupted, the
   * process is ended.
   */
  double[] ask(String request, int length, Duration timeout) throws IOException {
    FutureTask<double[]> reply = new FutureTask<>(() -> exchange(request, length));
    work.add(reply);
    String problem;
    try {
      return reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      end();
      Thread.currentThread().interrupt();
      throw new CancellationException("The program was interrupted.");
    } catch (TimeoutException e) {
      problem =
          Message.of(
              "gave no reply in %s seconds. End each reply with a newline and flush it, or allow longer by withTimeout.",
              timeout.toMillis() / 1000.0);
    } catch (ExecutionException e) {
      problem = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
    end();
    String said = complaints.strip();
    throw new IOException(
        problem
            + " The request was "
            + quote(request)
            + "."
            + (said.isEmpty()
                ? ""
                : " The program said:\n" + said.replaceAll("[\\p{Cntrl}&&[^\n]]", " ")));
  }

  private double[] exchange(String request, int length) throws IOException, InterruptedException {
    String line;
    boolean unasked = false;
    try {
      unasked = replies.ready();
      if (!unasked) {
        requests.append(request).append('\n').flush();
      }
      line = replies.readLine();
    } catch (IOException e) {
      line = null;
    }
    if (line == null) {
      boolean exited = process.waitFor(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
      listener.join(GRACE_MILLISECONDS);
      throw new IOException(
          (exited ? "ended with status " + process.exitValue() : "closed its output")
              + " before it replied. It must answer requests until its input ends.");
    }
    if (unasked) {
      throw new IOException(
          "wrote "
              + quote(line)
              + " unasked. Write one line for each request, and anything else to standard error.");
    }
    return parse(line, length);
  }

  private static double[] parse(String line, int length) throws IOException {
    StringTokenizer words = new StringTokenizer(line);
    double[] values = new double[length];
    int count = 0;
    for (; words.hasMoreTokens(); count++) {
      values[Math.min(count, length - 1)] = number(words.nextToken(), line);
    }
    if (count != length) {
      throw new IOException(
          Message.of(
              "replied with %,d numbers where %,d were due. Write them all on one line.",
              count, length));
    }
    return values;
  }

  private static double number(String word, String line) throws IOException {
    try {
      double value = Double.parseDouble(word);
      if (!Double.isNaN(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      if (word.matches("(?i)[-+]?inf")) {
        return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    throw new IOException(
        Message.of(
            "replied %s, in which %s is not a number. Write only numbers with spaces between them, and anything else to standard error.",
            quote(line), quote(word)));
  }

  private static String quote(String text) {
    return Names.quote(
        text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text);
  }

  private void serve(Predicate<Conversation> retires) {
    try {
      while (true) {
        Runnable next = work.poll(IDLE_SECONDS, TimeUnit.SECONDS);
        if (next != null) {
          next.run();
        } else if (retires.test(this)) {
          end();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt(); // The conversation has ended.
    }
  }

  private void listen() {
    char[] buffer = new char[KEPT_CHARACTERS];
    try (Reader errors = process.errorReader(StandardCharsets.UTF_8)) {
      for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
        String all = complaints + new String(buffer, 0, count);
        complaints = all.substring(Math.max(0, all.length() - KEPT_CHARACTERS));
      }
    } catch (IOException e) {
      // The process has been ended, and has no more to say.
    }
  }

  /** Ends the process and any that it started, and waits for it to go. */
  void end() {
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().completeOnTimeout(process, GRACE_MILLISECONDS, TimeUnit.MILLISECONDS).join();
    RUNNING.remove(this);
    speaker.interrupt();
  }
}
