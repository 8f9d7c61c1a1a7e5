package org.exacta.workflow;

import static org.exacta.distribution.Distributions.normal;
import static org.exacta.distribution.Distributions.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.exacta.family.Measurement;
import org.exacta.family.StateFamilies;
import org.exacta.model.Inputs;
import org.exacta.model.Model;
import org.exacta.prior.Parameter;
import org.exacta.prior.Prior;
import org.exacta.reaction.Network;
import org.exacta.statespace.StateSpaceModel;
import org.exacta.workflow.internal.files.CsvFile;
import org.exacta.workflow.internal.files.SeriesCsv;
import org.exacta.workflow.internal.outcome.SeriesProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a fit of a series adds to its folder and its report. */
class SeriesFilesTest {
  @TempDir Path folder;

  private static Model walks(Inputs data) {
    Prior.Builder prior = Prior.builder();
    Parameter drift = prior.add("drift", normal(0, 0.1));
    return StateSpaceModel.panel(data.groups("unit"), data.times("day"))
        .scalarState(theta -> normal(0, 1))
        .transition(
            (theta, step) ->
                (x, random) -> x + theta.get(drift) * step.elapsed() + random.nextGaussian())
        .observe(data.numbersWithGaps("y"), (theta, step) -> StateFamilies.gaussianAround(0.5))
        .withPrior(prior.build());
  }

  @Test
  void statesCarryTheirDatesAndTheHardRowIsShown() throws IOException {
    Table table =
        Table.builder()
            .add("unit", List.of("=a", "<b>", "=a", "<b>", "=a"))
            .add(
                "day",
                List.of("2024-03-01", "2024-02-28", "2024-02-28", "2024-03-01", "2024-02-29"))
            .add("y", new double[] {0.2, 0, 0.1, 3.5, Double.NaN})
            .build();
    Fit fit =
        Exacta.fit(Problem.of(SeriesFilesTest::walks, table))
            .seed(1)
            .latents(true)
            .particles(100)
            .warmup(100)
            .init(Map.of("drift", 0.0))
            .draws(100)
            .out(folder)
            .run();

    CsvFile latents = CsvFile.read(folder.resolve("latents.csv"));
    assertEquals(List.of("3", "5", "1", "2", "4"), latents.column("unit"));
    assertEquals(
        List.of("2024-02-28", "2024-02-29", "2024-03-01", "2024-02-28", "2024-03-01"),
        latents.column("time"));
    assertEquals("'=a", latents.column("series").get(0));
    List<SeriesProfile.Row> rows = SeriesCsv.read(folder).orElseThrow().rows();
    assertEquals("=a", rows.get(0).series());
    assertEquals(1, rows.stream().mapToDouble(SeriesProfile.Row::noiseShare).sum(), 1e-9);
    assertEquals(
        4,
        Collections.max(rows, Comparator.comparingDouble(SeriesProfile.Row::noiseShare)).number());
    assertEquals(
        4,
        Collections.min(rows, Comparator.comparingDouble(SeriesProfile.Row::weightEss)).number());
    assertEquals(
        4,
        Collections.min(rows, Comparator.comparingDouble(SeriesProfile.Row::logLikelihood))
            .number());
    assertEquals(0, rows.get(1).logLikelihood(), 1e-9);

    for (String page : List.of(fit.reportHtml(), Exacta.read(folder).reportHtml())) {
      assertTrue(
          page.contains("&lt;b&gt;: State")
              && page.contains("Share of the noise")
              && page.contains("&quot;band&quot;"));
      assertFalse(page.contains("<b>: State"));
    }
    Exacta.fit(Problem.of(SeriesFilesTest::walks, table))
        .seed(1)
        .particles(10)
        .warmup(20)
        .init(Map.of("drift", 0.0))
        .draws(10)
        .out(folder)
        .force(true)
        .run();
    assertFalse(Files.exists(folder.resolve("latents.csv")));
  }

  private static Fit births(int cap) {
    Prior.Builder prior = Prior.builder();
    Parameter rate = prior.add("rate", uniform(2.9, 3.1));
    Network births = Network.of("X");
    births.massAction("-> X", theta -> theta.get(rate));
    Model model =
        births
            .withMostEvents(cap)
            .byGillespie(StateSpaceModel.perRow(2))
            .observe(new double[] {0, 3}, (theta, step) -> Measurement.normal(x -> x[0], 2))
            .withPrior(prior.build());
    return Exacta.fit(model)
        .seed(1)
        .particles(100)
        .warmup(20)
        .init(Map.of("rate", 3.0))
        .draws(20)
        .run();
  }

  /** Of the paths, 35% have over 3 events and 1.2% over 7. */
  @Test
  void aCapThatIsHitGetsANoteAndOneThatIsHitOftenAWarning() {
    assertTrue(births(3).warnings().toString().contains("cap on events"));
    Fit seldom = births(7);
    assertTrue(seldom.notes().toString().contains("cap on events"));
    assertFalse(seldom.warnings().toString().contains("cap on events"));
    assertFalse(births(100).notes().toString().contains("cap on events"));
  }
}
