package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.distribution.Distributions;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.files.SummaryCsv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
  @TempDir Path folder;

  private FitBuilder fit() {
    return Exacta.fit(Models.counts()).seed(1).out(folder);
  }

  @Test
  void theFilesHoldExactlyWhatTheFitDoes() throws IOException {
    Fit fit = fit().thin(2).run();
    Draws stored = Exacta.read(List.of(folder)).draws();
    assertArrayEquals(fit.draws().chains("sigma"), stored.chains("sigma"));
    assertEquals(
        SummaryCsv.format(Summary.of(stored), Map.of()),
        Files.readString(folder.resolve("summary.csv")));

    Map<String, Object> record = JSON.std.mapFrom(Files.readString(folder.resolve("run.json")));
    assertEquals(
        List.of(1, 1, 2, true, "adapted", fit.drawsPerChain(), fit.particleCount().orElseThrow()),
        Stream.of("format_version", "seed", "thin", "converged", "estimator", "draws", "particles")
            .map(record::get)
            .toList());
  }

  @Test
  void chainFilesAreLaidOutAsStansReadersNeed() throws IOException {
    fit().thin(3).draws(5000).warmup(100).run();
    List<String> lines =
        Files.readAllLines(folder.resolve("chain-2.csv")).stream()
            .map(String::stripTrailing)
            .toList();
    assertEquals(
        List.of(
            "# model = model",
            "# method = sample",
            "# num_samples = 15000",
            "# num_warmup = 100",
            "# save_warmup = 0",
            "# thin = 3",
            "# algorithm = rwm",
            "# metric = unit_e",
            "# id = 2",
            "# seed = 1",
            "# stan_version_major = 2",
            "# stan_version_minor = 39",
            "# stan_version_patch = 0",
            "lp__,accept_stat__,divergent__,treedepth__,beta.1,beta.2,sigma"),
        lines.subList(0, 14));
    assertEquals(14 + 5000 + 3, lines.size());
    assertTrue(lines.get(5014).matches("#  Elapsed Time: [0-9.]+ seconds \\(Warm-up\\)"));
    assertTrue(lines.get(5016).matches("# {16}[0-9.]+ seconds \\(Total\\)"));
  }

  @Test
  void drawsReachTheDiskWhileSampling() {
    AtomicLong stored = new AtomicLong();
    fit()
        .chains(1)
        .draws(5000)
        .progress(
            new Progress() {
              @Override
              public void sampling(long draws, long plannedDraws) {
                if (draws == 4000) {
                  stored.set(Exacta.read(List.of(folder)).draws().drawsPerChain());
                }
              }
            })
        .run();
    assertTrue(stored.get() > 3000);
  }

  @Test
  void anEarlierRunIsReplacedOnlyOnRequestAndOnlyAfterWarmUp() throws IOException {
    fit().draws(10).run();
    Files.writeString(folder.resolve("chain-notes.csv"), "mine");
    String before = Files.readString(folder.resolve("chain-1.csv"));

    assertThrows(InputException.class, fit()::run);
    assertThrows(InputException.class, fit().force(true).estimator("own")::run);
    assertThrows(
        ModelException.class,
        Exacta.fit(Models.exact(Distributions.normal(0, 1), x -> Double.NaN))
                .out(folder)
                .force(true)
            ::run);
    assertEquals(before, Files.readString(folder.resolve("chain-1.csv")));

    fit().force(true).chains(2).draws(20).run();
    assertEquals(
        Set.of(
            "chain-1.csv",
            "chain-2.csv",
            "chain-notes.csv",
            "checkpoint.bin",
            "checkpoint-previous.bin",
            "checkpoint-warm-up.bin",
            "report.html",
            "run.json",
            "summary.csv"),
        Set.of(folder.toFile().list()));
  }

  @Test
  void aStoredRunKeepsTheFitsVerdictAndWarnings() throws IOException {
    Fit fit = fit().run();
    assertEquals(fit.verdict(), Exacta.read(List.of(folder)).verdict());
    assertTrue(fit.converged());

    Path record = folder.resolve("run.json");
    Files.writeString(
        record,
        Files.readString(record)
            .replace("\"warnings\" : [ ]", "\"warnings\" : [\"A peak was missed.\"]"));
    List<Path> two = List.of(folder.resolve("chain-1.csv"), folder.resolve("chain-2.csv"));
    assertEquals(List.of("A peak was missed."), Exacta.read(List.of(folder)).warnings());
    assertEquals("A peak was missed.", Exacta.read(two).warnings().get(0));

    Files.writeString(record, "{\"format_version\": 1, ");
    assertTrue(Exacta.read(List.of(folder)).verdict().matches("inconclusive.*cannot be read.*"));
    Files.delete(record);
    assertTrue(Exacta.read(List.of(folder)).verdict().matches("inconclusive.*unfinished.*"));
  }

  @Test
  void runsArePooledOnlyIfTheyAreWholeAndOfOnePosterior() throws IOException {
    List<Path> runs = List.of(folder.resolve("a"), folder.resolve("b"));
    fit().out(runs.get(0)).run();
    fit()
        .out(runs.get(1))
        .seed(2)
        .draws(Exacta.read(runs.subList(0, 1)).draws().drawsPerChain())
        .run();
    assertEquals(List.of(), Exacta.read(runs).warnings());
    Files.delete(runs.get(0).resolve("chain-4.csv"));
    assertTrue(Exacta.read(runs).verdict().startsWith("inconclusive. Of the 8 chains"));
    Path record = runs.get(1).resolve("run.json");
    Files.writeString(
        record, Files.readString(record).replaceFirst("\\{", "{\"data_sha256\":\"0\","));
    assertTrue(Exacta.read(runs).verdict().contains("not of one posterior"));
  }
}
