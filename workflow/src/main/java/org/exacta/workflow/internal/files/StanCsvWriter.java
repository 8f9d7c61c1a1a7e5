package org.exacta.workflow.internal.files;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.run.ChainRows;
import org.exacta.workflow.internal.store.AppendFile;
import org.exacta.workflow.internal.text.DecimalBuffer;
import org.exacta.workflow.internal.text.Numbers;
import org.exacta.workflow.internal.text.SummaryTable;

/** Streams one chain to a Stan CSV file. */
public final class StanCsvWriter implements ChainRows {
  private static final int BUFFER = 1 << 16;
  private static final String BEFORE_COUNT = "\n# method = sample\n# num_samples = ";

  /**
   * cmdstanpy and cmdstanr ask which Stan wrote a file. This is the version whose format it
   * follows.
   */
  private static final String STAN_VERSION =
      "# stan_version_major = 2\n# stan_version_minor = 39\n# stan_version_patch = 0\n";

  /** A formula's name is cut to this, so that {@link RunFiles} knows the file by its start. */
  private static final int LONGEST_NAME = 200;

  /** The columns before the parameters. A stored run keeps those that it began with. */
  public enum Columns {
    FIRST_RELEASE("lp__,accept_stat__"),
    /**
     * cmdstanr needs the last two, whatever the sampler. No sampler here builds a tree, so its
     * depth is 0.
     */
    STAN("lp__,accept_stat__,divergent__,treedepth__");

    private final String names;

    Columns(String names) {
      this.names = names;
    }

    /** Returns those of a file that was written here, or is yet to be. */
    public static Columns of(Path chain) {
      return !Files.exists(chain) || RunFiles.head(chain).contains("\n" + STAN.names + ",")
          ? STAN
          : FIRST_RELEASE;
    }
  }

  /**
   * What the chains of a run have in common.
   *
   * @param columns which of the sampler's columns they have
   */
  public record Header(
      String model,
      List<String> names,
      int warmUpIterations,
      int thin,
      long seed,
      Columns columns) {
    /** Stan's readers take a vector to be adjacent columns. */
    private int[] order() {
      return SummaryTable.byVector(names);
    }

    private String opening() {
      String name = model.substring(0, Math.min(model.length(), LONGEST_NAME));
      return "# model = " + name.replaceAll("[^A-Za-z0-9_-]", "_") + BEFORE_COUNT;
    }

    /** Padded to a fixed width, so that it can be rewritten without moving the rows. */
    private String count(long rows) {
      return String.format(Locale.ROOT, "%-19d", rows * thin);
    }
  }

  public final AppendFile file;
  private final Header header;
  private final int[] order;
  private final int countPlace;
  private final DecimalBuffer pending = new DecimalBuffer();
  private long rows;
  private double[] lastValues = new double[0];
  private final DecimalBuffer lastText = new DecimalBuffer();

  /** Goes on with a file that has so many rows. */
  public StanCsvWriter(AppendFile file, Header header, long rows) {
    this.file = file;
    this.header = header;
    order = header.order();
    this.rows = rows;
    // The file says where its count stands, since a resumed model may have another name.
    countPlace = RunFiles.head(file.path).indexOf(BEFORE_COUNT) + BEFORE_COUNT.length();
    Mismatch.unless(countPlace >= BEFORE_COUNT.length(), "a chain has lost its header");
  }

  /** Starts a file. */
  public static StanCsvWriter create(Path path, int id, Header header) {
    String settings =
        "\n# num_warmup = %s\n# save_warmup = 0\n# thin = %s\n# algorithm = rwm\n# metric = unit_e\n# id = %s\n# seed = %s\n"
            .formatted(header.warmUpIterations(), header.thin(), id, header.seed());
    String names =
        header.columns.names
            + ","
            + Arrays.stream(header.order())
                .mapToObj(header.names::get)
                .collect(Collectors.joining(","))
            + "\n";
    String text = header.opening() + header.count(0) + settings + STAN_VERSION + names;
    return new StanCsvWriter(AppendFile.create(path, bytes(text)), header, 0);
  }

  /** Reads back the first rows of a file that was written here. */
  public static void replay(
      Path path, AppendFile.Mark mark, int rows, Header header, ChainRows target) {
    int[] order = header.order();
    int width = order.length;
    int first = header.columns == Columns.STAN ? 4 : 2;
    AppendFile.read(
        path,
        mark,
        in -> {
          BufferedReader lines =
              new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
          for (int row = 0; row < rows; row++) {
            Interruption.check();
            String[] cells = String.valueOf(lines.readLine()).split(",", -1);
            Mismatch.unless(cells.length == width + first, "a chain has other rows than it counts");
            double[] values = new double[width];
            for (int i = 0; i < width; i++) {
              values[order[i]] = number(cells[i + first]);
            }
            target.write(
                number(cells[0]), number(cells[1]), first > 2 && number(cells[2]) > 0, values);
          }
        });
  }

  private static double number(String cell) {
    return Numbers.parse(cell).orElseThrow(() -> new Mismatch("a chain holds a word"));
  }

  /** Passing the previous row's array again, unchanged, saves formatting it. */
  @Override
  public synchronized void write(
      double logTarget, double acceptance, boolean divergent, double[] values) {
    if (values != lastValues) {
      lastValues = values;
      lastText.clear();
      for (int place : order) {
        lastText.add(',').add(values[place]);
      }
    }
    pending.add(logTarget).add(',').add(acceptance);
    if (header.columns == Columns.STAN) {
      pending.add(',').add(divergent ? '1' : '0').add(',').add('0');
    }
    pending.add(lastText).add('\n');
    rows++;
    if (pending.length() > BUFFER) {
      flush();
    }
  }

  /** Writes the pending rows, and brings {@code num_samples} up to date in place. */
  public synchronized AppendFile.Mark flush() {
    AppendFile.Mark mark = file.appendNow(pending.array(), pending.length());
    pending.clear();
    file.overwrite(countPlace, bytes(header.count(rows)));
    return mark;
  }

  /** Ends the file at an earlier mark, where it had so many rows. */
  public synchronized void closeAt(
      AppendFile.Mark mark, long length, double warmUpSeconds, double samplingSeconds) {
    try (file) {
      pending.clear();
      rows = length;
      file.rewind(mark);
      flush();
      close(warmUpSeconds, samplingSeconds);
    }
  }

  /** Ends the file. */
  public synchronized void close(double warmUpSeconds, double samplingSeconds) {
    pending.add(
        Message.of(
            "#  Elapsed Time: %.3f seconds (Warm-up)\n#                %.3f seconds (Sampling)\n#                %.3f seconds (Total)\n",
            warmUpSeconds, samplingSeconds, warmUpSeconds + samplingSeconds));
    try (file) {
      flush();
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
