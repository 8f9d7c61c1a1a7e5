package org.exacta.workflow.internal.source;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;
import org.exacta.model.Inputs;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.FormatFlags;
import org.exacta.workflow.internal.table.Rows;
import org.exacta.workflow.internal.table.Slice;
import org.jspecify.annotations.Nullable;

/**
 * What a script {@linkplain Inputs#shared learns} from the whole table of a batch. It is learned
 * where the table is, while the batch is planned, and then travels with the groups' rows. So does
 * any second table that the script reads.
 */
public final class SharedFacts implements Serializable {
  private static final long serialVersionUID = 1;

  private final ConcurrentHashMap<String, List<String>> known = new ConcurrentHashMap<>();
  private final ConcurrentHashMap<String, SecondTable> tables = new ConcurrentHashMap<>();
  private transient @Nullable Inputs whole;

  /** A table that a setting names. */
  record SecondTable(String path, String sha256, Slice rows, List<String> notices)
      implements Serializable {}

  /** Learns from the rows that the script is given. */
  SharedFacts() {}

  /** Learns from a whole table. */
  public SharedFacts(Rows table, Map<String, String> settings) {
    whole = new TableInputs(table, settings, List.of(), notice -> {}, new SharedFacts());
  }

  /**
   * Ends the learning, so that a group's fit is the same on any machine. Anything else comes from
   * that group's own rows.
   */
  public void seal() {
    whole = null;
  }

  List<String> get(String key, Function<Inputs, List<String>> learn, Inputs own) {
    List<String> facts = known.get(key);
    if (facts == null) {
      facts = List.copyOf(learn.apply(whole == null ? own : whole));
      if (whole != null) {
        known.put(key, facts);
      }
    }
    return facts;
  }

  /** Returns the table that a setting names, which is read only once. */
  SecondTable table(String setting, String path) {
    return tables.computeIfAbsent(setting, unused -> read(setting, path));
  }

  private static SecondTable read(String setting, String path) {
    if (!new File(path).isFile()) {
      throw new InputException(
          Message.of(
              "The setting '%s' names a second table, but %s is not a file; check the path.",
              setting, Names.quote(path)));
    }
    DataFile file = DataFile.read(Path.of(path), FormatFlags.NONE);
    return new SecondTable(path, file.sha256(), Slice.whole(file.sheet()), file.notices());
  }

  /** Returns each second table that has been read, by its setting. */
  public Map<String, Provenance.Input> tables() {
    Map<String, Provenance.Input> files = new TreeMap<>();
    tables.forEach(
        (setting, table) ->
            files.put(setting, new Provenance.Input(table.path, Optional.of(table.sha256))));
    return files;
  }
}
