package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads a report in headless Chromium. */
class BrowserTest {
  private static final String HOSTILE = "</script><img src=x>&amp;{{x}}";

  @TempDir Path folder;

  @Test
  void everyPlotIsDrawnAndLabelsStayText() throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (browser.isEmpty()) {
      System.err.println("Skipping BrowserTest: put chromium on the PATH to run it.");
    }
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");

    StringBuilder data = new StringBuilder("y,group,kind\n");
    for (int row = 0; row < 40; row++) {
      data.append(
          row * 7 % 5
              + row % 8
              + ","
              + (row % 8 == 0 ? "<img src=y>" : "g" + row % 8)
              + ","
              + (row % 3 == 0 ? HOSTILE : "0a")
              + "\n");
    }
    Files.writeString(folder.resolve("data.csv"), data);
    Run fit =
        Run.of(
            folder,
            "fit poisson-glmm --data DIR/data.csv --set response=y --set group=group --set covariates=kind --seed 1 --latents --out DIR/run");
    assertEquals(0, fit.status(), fit.err());

    String page = load(browser.get(), folder.resolve("run/report.html"));
    String log = Files.readString(folder.resolve("log"));
    assertFalse(log.contains(":CONSOLE"), log);
    String body = page.substring(0, page.indexOf("<script>"));
    assertTrue(count("class=\"plot\"", body) >= 3 * 4 + 3 + 4);
    assertEquals(
        count("class=\"plot\"", body),
        count(
            "class=\"plot\"[^>]*><svg[^>]*><svg[^>]*><path [^>]*d=\"M",
            body.replaceAll("(data-plot|aria-label)=\"[^\"]*\"", "")));
    assertFalse(Pattern.compile(" d=\"[^\"]*NaN").matcher(body).find());
    String markup = body.replaceAll("=\"[^\"]*\"", "");
    assertFalse(markup.contains("<img"));
    assertTrue(markup.contains("&lt;img src=y&gt;</text>"), "a group's label is text in the SVG");
    assertTrue(
        markup.contains(HOSTILE.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")));
  }

  private static long count(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().count();
  }

  /** Returns the page as its script left it. A refused fetch or an error would be in the log. */
  private String load(Path browser, Path report) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--enable-logging=stderr",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target"), "browser").toAbsolutePath(),
                "--dump-dom"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // It does not start as root otherwise.
    }
    command.add(report.toUri().toString());
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("page").toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, process.exitValue(), Files.readString(folder.resolve("log")));
    return Files.readString(folder.resolve("page"));
  }
}
