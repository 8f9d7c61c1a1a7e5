package org.exacta.workflow.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.workflow.internal.folder.Origin;
import org.exacta.workflow.internal.folder.StoredRun;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.source.LoadedModel;
import org.exacta.workflow.internal.source.Registry;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run folder's draws, and loads its model again. It changes nothing in the folder. Its
 * components are the new places of the run's files, with null for each that has not moved.
 */
public record FittedReader(@Nullable Path data, @Nullable Path script, @Nullable Registry plugins) {
  public static final FittedReader AS_STORED = new FittedReader(null, null, null);

  public Fitted read(Path folder) {
    StoredRun files = new StoredRun(folder);
    if (Files.isDirectory(folder) && !files.sampling().exists()) {
      throw new InputException(
          Message.of(
              "%s holds no checkpoint.bin, which says where a run's model and data are. If the fit was stopped in warm-up, resume it first. Otherwise give the folder of a fit's --out, with all its files.",
              folder));
    }
    files.requireCheckpoint();
    Origin origin =
        new Origin(
            files
                .sampling()
                .read(checkpoint -> checkpoint.header().part("origin"), problem -> {})
                .orElseThrow(
                    () ->
                        new InputException(
                            Message.of(
                                "The checkpoint in %s is damaged; restore the folder from a copy, or fit again.",
                                folder))),
            folder);
    if (!origin.facts().flag("loadable")) {
      throw new InputException(
          Message.of(
              "The model of %s was built in a program or a batch, so it cannot be loaded. In a program, Exacta.resume(folder).model(problem).run() gives its Fit again, which Exacta.predict and Exacta.compare take.",
              folder));
    }
    Registry registry = plugins != null ? plugins : origin.plugins();
    origin.requireSame(registry);
    LoadedModel source;
    try {
      source = origin.load(data, script, registry);
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage())
              .replace("with " + Message.option("data"), "with " + Message.option("fit-data")),
          e);
    }
    origin.requireSame(source);
    return Fitted.of(
        folder.toString(),
        source,
        registry,
        ResultsReader.read(List.of(folder), OptionalDouble.empty()).outcome());
  }
}
