package org.exacta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exacta.distribution.Distributions;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What takes a process of its own: a small heap, and the readers of R and Python. */
@Tag("long")
class OwnProcessTest {
  @TempDir Path folder;

  private String run(int status, List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), printed);
    return printed;
  }

  private String exacta(int status, String heap, String line)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return run(
        status,
        Stream.concat(
                Stream.of(
                    java, heap, "-cp", System.getProperty("java.class.path"), Main.class.getName()),
                Stream.of(line.split(" ", -1)))
            .toList());
  }

  @Test
  void latentsThatWouldFillTheHeapAreStreamedOrRefusedAtOnce()
      throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("data.csv"),
        IntStream.range(0, 8000)
            .mapToObj(row -> 2 * Math.sin(row) + "\n")
            .collect(Collectors.joining("", "y\n", "")));
    String line =
        "fit hierarchical-normal --data data.csv --set response=y --latents --seed 1 --warmup 50 --draws 200 --particles 1 --out out";
    exacta(0, "-Xmx48m", line); // The draws take 51 MB.
    try (Stream<String> rows = Files.lines(folder.resolve("out/latent-draws.csv"))) {
      assertEquals(801, rows.count());
    }
    assertTrue(
        exacta(2, "-Xmx48m", line + " --force --chains 40").contains("8,000 latents in 40 chains"));
  }

  /**
   * Runs the blocks of docs/files.md. {@code EXACTA_READERS} names a conda environment with the
   * packages.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r|Rscript|cat('means', fit$summary('p')$mean, fit$summary('sigma')$mean, '\\n')",
        "python|python|print('means', *draws['p'].mean(('chain', 'draw')).values, draws['sigma'].values.mean())"
      })
  void theManualsLinesLoadARun(String language, String program, String print)
      throws IOException, InterruptedException {
    String environment = System.getenv("EXACTA_READERS");
    assumeTrue(environment != null, "EXACTA_READERS is not set.");
    Prior.Builder prior = Prior.builder();
    prior.addSimplex("p", Distributions.dirichlet(1, 2, 5));
    prior.add("sigma", Distributions.gamma(20, 2));
    Fit fit =
        Exacta.fit(Model.exact(prior.build(), theta -> 0))
            .seed(1)
            .thin(2)
            .draws(200)
            .out(folder.resolve("run"))
            .run();
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of("../docs/files.md")));
    assertTrue(block.find());
    Files.writeString(folder.resolve("script"), block.group(1) + print + "\n");
    String printed = run(0, List.of(Path.of(environment, "bin", program).toString(), "script"));
    assertArrayEquals(
        Stream.of("p.1", "p.2", "p.3", "sigma")
            .mapToDouble(name -> fit.summary().get(name).mean())
            .toArray(),
        printed
            .lines()
            .filter(line -> line.startsWith("means "))
            .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1).limit(4))
            .mapToDouble(Double::parseDouble)
            .toArray(),
        1e-4);
  }
}
