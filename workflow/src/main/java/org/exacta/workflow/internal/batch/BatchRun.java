package org.exacta.workflow.internal.batch;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.exacta.internal.text.Names;
import org.exacta.workflow.internal.plan.Option;
import org.exacta.workflow.internal.plan.Options;
import org.exacta.workflow.internal.source.ModelSource;
import org.exacta.workflow.internal.table.DataFile;
import org.exacta.workflow.internal.table.Slice;
import org.exacta.workflow.internal.text.Sha256;

/**
 * Fits a model to each group of a table's rows.
 *
 * @param notes takes what was guessed or skipped in the data
 * @param progress takes the number of groups that have ended, and the number of all
 */
public record BatchRun(
    ModelSource source,
    DataFile table,
    BatchGroups groups,
    Map<String, String> settings,
    boolean keepsChains,
    TaskRunner runner,
    Consumer<String> notes,
    BiConsumer<Integer, Integer> progress) {

  private static final int MOST_NOTES = 10;

  /** The groups' outcomes in the order of their labels, and the seed of the batch. */
  public record Result(List<GroupOutcome> groups, long seed) {}

  public Result inMemory(Options options) {
    return fit(options, new TreeMap<>(), (outcome, reply) -> {});
  }

  /** Fits the groups that the folder lacks. Unless a seed is given, a batch there keeps its own. */
  public Result inFolder(Options options, boolean seedGiven, Path path, boolean replace) {
    try (BatchFolder folder = BatchFolder.open(path, notes)) {
      long seed = folder.begin(description(options), options.get(Option.SEED), seedGiven, replace);
      Result result = fit(options.with(Option.SEED, seed), folder.ended(), folder::add);
      folder.finish(result.groups);
      return result;
    }
  }

  /** Returns all that must be the same for a batch to go on, but for its seed. */
  private Map<String, Object> description(Options options) {
    Map<String, Object> plan = new LinkedHashMap<>();
    plan.put("model", source.hash().isEmpty() ? source.given() : "script " + source.hash());
    plan.put("plugins", options.plugins().jars().stream().map(Sha256::hex).toList());
    plan.put("data", table.sha256());
    plan.put("data_format", table.format().flags());
    plan.put("by", groups.by());
    plan.put("settings", settings);
    groups
        .facts()
        .tables()
        .forEach((setting, file) -> plan.put("table " + setting, file.sha256().orElseThrow()));
    plan.put("keep_chains", keepsChains);
    plan.putAll(options.toMap());
    plan.keySet().removeAll(Set.of(Option.SEED.key(), Option.THREADS.key(), Option.MAX_TIME.key()));
    return plan;
  }

  private Result fit(
      Options options,
      Map<String, GroupOutcome> ended,
      BiConsumer<GroupOutcome, GroupFit.Reply> keep) {
    Map<String, Supplier<Slice>> rows = groups.rows();
    ended.keySet().retainAll(rows.keySet());
    List<Map.Entry<String, Supplier<Slice>>> left =
        rows.entrySet().stream().filter(each -> !ended.containsKey(each.getKey())).toList();
    List<GroupFit.Group> inputs =
        new AbstractList<>() {
          @Override
          public GroupFit.Group get(int index) {
            return new GroupFit.Group(left.get(index).getKey(), left.get(index).getValue().get());
          }

          @Override
          public int size() {
            return left.size();
          }
        };
    progress.accept(ended.size(), rows.size());
    Set<String> noted = new HashSet<>();
    runner.run(
        new GroupFit(
            source,
            settings,
            groups.facts(),
            options,
            keepsChains,
            runner.threadsForEach(left.size())),
        inputs,
        (index, reply) -> {
          GroupOutcome outcome = GroupOutcome.parse(reply.outcome());
          keep.accept(outcome, reply);
          ended.put(outcome.group(), outcome);
          for (String notice : reply.notices()) {
            if (noted.size() < MOST_NOTES && noted.add(notice)) {
              notes.accept(
                  notice
                      + " (First in group "
                      + Names.quote(outcome.group())
                      + (noted.size() == MOST_NOTES
                          ? "; each group's message has any further notes.)"
                          : ".)"));
            }
          }
          progress.accept(ended.size(), rows.size());
        });
    return new Result(List.copyOf(ended.values()), options.get(Option.SEED));
  }
}
