package org.exacta.workflow;

import java.nio.file.Path;
import org.exacta.workflow.internal.posterior.Fitted;
import org.exacta.workflow.internal.read.FittedReader;
import org.exacta.workflow.internal.source.Registry;
import org.jspecify.annotations.Nullable;

/** The new places of a stored run's files, with null for each that has not moved. */
record Whereabouts(@Nullable Path data, @Nullable Path script, @Nullable Registry plugins) {
  static final Whereabouts AS_STORED = new Whereabouts(null, null, null);

  Fitted read(Path folder) {
    return FittedReader.read(folder, data, script, plugins);
  }
}
