package org.exacta.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.diagnostics.Summary;
import org.exacta.random.Randomness;
import org.exacta.sampling.Draws;
import org.exacta.workflow.internal.outcome.Judgement;
import org.exacta.workflow.internal.outcome.Outcome;
import org.exacta.workflow.internal.outcome.Reading;
import org.exacta.workflow.internal.report.ReportPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  private static Outcome subject(Draws draws) {
    Summary summary = Summary.of(draws);
    return new Outcome(
        draws,
        summary,
        Judgement.of(summary, Optional.empty(), List.of(), List.of()),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Reading.NONE,
        List.of(),
        Optional.empty());
  }

  private static double[][] noise(int chains, int length, long seed) {
    Randomness random = Randomness.seeded(seed);
    return Stream.generate(() -> random.doubles(length).toArray())
        .limit(chains)
        .toArray(double[][]::new);
  }

  private static List<String> all(String pattern, String html) {
    return Pattern.compile(pattern).matcher(html).results().map(match -> match.group(1)).toList();
  }

  @Test
  void theSectionsComeInOrderAndAFolderGivesTheFitsOwnPlots() throws IOException {
    Fit fit = Exacta.fit(Models.counts()).seed(1).latents(true).out(folder).run();
    String html = Files.readString(folder.resolve("report.html"));
    assertEquals(fit.reportHtml(), html);
    assertEquals(
        List.of(
            "verdict", "summary", "fit", "variables", "pairs", "sampler", "latents", "settings"),
        all("<section id=\"(\\w+)\"", html));
    List<String> plots = all("data-plot=\"([^\"]*)\"", html);
    assertEquals(3, plots.stream().filter(plot -> plot.contains("prior")).count());
    assertEquals(plots, all("data-plot=\"([^\"]*)\"", Exacta.read(List.of(folder)).reportHtml()));
  }

  @Test
  void weightedDrawsGetNoChainPlots() {
    Exacta.fit(Models.counts()).seed(1).sampler("is2").out(folder).run();
    String html = Exacta.read(List.of(folder)).reportHtml();
    assertTrue(html.contains("Pareto k") && html.contains("<h2>Converged</h2>"));
    assertFalse(all("<figcaption>(.*?)<", html).contains("Trace"));
  }

  @Test
  void aMillionDrawsStaySmall() {
    assertTrue(
        ReportPage.html(subject(Draws.of(List.of("a", "b"), i -> noise(4, 250_000, i)))).length()
            < 400_000);
  }

  @Test
  void ofManyVariablesAndChainsTheWorstArePlotted() {
    List<String> names = IntStream.range(0, 700).mapToObj(i -> "v" + i + "<".repeat(500)).toList();
    Draws draws =
        Draws.of(
            names,
            i -> {
              double[][] chains = noise(12, 200, i);
              Arrays.setAll(chains[10], draw -> chains[10][draw] + (i == 654 ? 3 : 0));
              return chains;
            });
    String html = ReportPage.html(subject(draws));
    assertEquals("v654", all("<h3><span>(v\\d+)", html).get(0));
    assertEquals(20, all("<h3><span>(v\\d+)", html).size());
    assertTrue(html.contains("the 20 worst of 700 variables") && html.contains("Chain 11"));
    assertTrue(html.getBytes(StandardCharsets.UTF_8).length < 3_000_000);
  }

  @Test
  void anyDegenerateChainsStillGiveAPage() throws IOException {
    for (String rows :
        List.of(
            "1,NA,inf,1e308\n",
            "1,NA,inf,1e308\n1,2,-inf,-1e308\n".repeat(40),
            "0,1e-320,5,1\n0,0,5,1.0000000000000002\n".repeat(3))) {
      String html =
          Exacta.read(List.of(Files.writeString(folder.resolve("c.csv"), "a,b,c,d\n" + rows)))
              .reportHtml();
      assertTrue(html.contains("<h2>Not converged</h2>"));
      assertEquals(4, all("<h3>(.)", html).size());
      all("data-plot=\"([^\"]*)\"", html)
          .forEach(plot -> assertFalse(plot.contains("NaN") || plot.contains("Infinity"), plot));
    }
  }
}
