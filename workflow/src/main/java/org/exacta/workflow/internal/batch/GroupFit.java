package org.exacta.workflow.internal.batch;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.error.OutOfTimeException;
import org.exacta.error.SamplingException;
import org.exacta.internal.concurrent.Interruption;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.internal.text.Message;
import org.exacta.model.ModelScript;
import org.exacta.prior.internal.Faults;
import org.exacta.workflow.internal.files.RunFolder;
import org.exacta.workflow.internal.fit.FitRun;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.plan.FitPlan;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.run.Recorder;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.ModelSource;
import org.exacta.workflow.internal.source.Registry;
import org.exacta.workflow.internal.source.SharedFacts;
import org.exacta.workflow.internal.store.Disk;
import org.exacta.workflow.internal.table.Slice;
import org.exacta.workflow.internal.text.Sha256;
import org.jspecify.annotations.Nullable;

/** Fits one group of a batch, on any machine. */
public final class GroupFit implements TaskRunner.Task<GroupFit.Group, GroupFit.Reply> {
  private static final long serialVersionUID = 1;
  private static final int MOST_CAUSES = 20;

  public record Group(String label, Slice rows) implements Serializable {}

  /**
   * An outcome in its stored form, and the files of its run folder if they are kept.
   *
   * @param lasting false if the fault was the machine's or time ran out, so that another try may
   *     succeed
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Reply(
      byte[] outcome, Map<String, byte[]> files, List<String> notices, boolean lasting)
      implements Serializable {}

  private record Parts(
      ModelSource source,
      Map<String, String> settings,
      SharedFacts facts,
      boolean keepsChains,
      int threads)
      implements Serializable {}

  private final Parts parts;
  private final Shipment shipment;
  private transient @Nullable Supplier<ModelScript> scripts;

  GroupFit(
      ModelSource source,
      Map<String, String> settings,
      SharedFacts facts,
      Options options,
      boolean keepsChains,
      int threads) {
    parts = new Parts(source, new TreeMap<>(settings), facts, keepsChains, threads);
    shipment = new Shipment(options);
  }

  /** Returns the seed of a group's fit, which depends on the batch's seed and its label alone. */
  public static long seedOf(long batchSeed, String group) {
    byte[] hash = Sha256.of(new Packer().word(batchSeed).text(group).toBytes());
    return new Unpacker(hash).word() & Long.MAX_VALUE;
  }

  @Override
  public Reply apply(Group group) {
    try {
      Options options = shipment.options().with(Option.THREADS, parts.threads);
      LoadedModel model =
          LoadedModel.of(script(options.plugins()), group.rows, parts.settings, parts.facts);
      long seed = seedOf(options.get(Option.SEED), group.label);
      FitPlan plan = FitPlan.of(model, options.with(Option.SEED, seed));
      Map<String, byte[]> files = new TreeMap<>();
      Outcome fit =
          parts.keepsChains
              ? runKeeping(plan, files)
              : FitRun.inMemory(plan, Recorder.Placement.HERE);
      boolean lasting = !fit.record().orElseThrow().course().timedOut();
      return new Reply(
          GroupOutcome.of(group.label, fit, model).toBytes(), files, model.notices(), lasting);
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (InputException | ModelException | SamplingException e) {
      String line = Faults.userLine(e).map(each -> " (" + each + ")").orElse("");
      return failed(group, e.getMessage() + line, isLasting(e));
    } catch (UnsupportedClassVersionError e) {
      return failed(
          group,
          "The script or a plugin needs a newer Java than this machine's "
              + Runtime.version().feature()
              + ". Keep to Java 17's language and classes, or give the executors the driver's JDK; then run the batch again.",
          false);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      return failed(group, e.toString(), false);
    } catch (OutOfMemoryError e) {
      return failed(
          group,
          Message.of(
              "Out of memory. Run the batch again with fewer --threads, or a larger -Xmx in JAVA_OPTS."),
          false);
    }
  }

  /**
   * Tells whether a fault lies in the model or the data, and not in time, memory, files, classes or
   * another program.
   */
  private static boolean isLasting(RuntimeException fault) {
    return !String.valueOf(fault.getMessage()).contains("JAVA_OPTS")
        && Stream.<Throwable>iterate(fault, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .noneMatch(
                each ->
                    each instanceof OutOfTimeException
                        || each instanceof IOException
                        || each instanceof LinkageError
                        || each instanceof VirtualMachineError);
  }

  /** Each call makes a new instance, so that a script's fields are not shared between fits. */
  private synchronized ModelScript script(Registry plugins) {
    if (scripts == null) {
      scripts = parts.source.scripts(plugins);
    }
    return scripts.get();
  }

  private static Reply failed(Group group, String message, boolean lasting) {
    Interruption.check();
    return new Reply(
        GroupOutcome.failed(group.label, message).toBytes(), Map.of(), List.of(), lasting);
  }

  /** The machine may share no disk with the batch's folder, so the files travel with the result. */
  private static Outcome runKeeping(FitPlan plan, Map<String, byte[]> files) {
    try {
      Path folder = Files.createTempDirectory("exacta-group");
      try {
        Outcome fit = FitRun.inFolder(plan, folder, false, Recorder.Placement.HERE);
        for (Path file : RunFolder.list(folder, name -> !name.endsWith(".bin"))) {
          try (InputStream in = new FileInputStream(file.toFile())) {
            files.put(String.valueOf(file.getFileName()), in.readAllBytes());
          }
        }
        return fit;
      } finally {
        RunFolder.list(folder, name -> true).forEach(Disk::delete);
        Disk.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot keep a group's chains in a temporary folder: " + e.getMessage() + ".", e);
    }
  }
}
