package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void theReportReplacesOnlyAnEarlierReportUnasked() throws IOException {
    Files.writeString(folder.resolve("c.csv"), "a\n1\n2\n");
    Files.writeString(folder.resolve("mine.html"), "mine");
    assertEquals(0, Run.of(folder, "report DIR/c.csv --out DIR/new/r.html").status());
    assertEquals(0, Run.of(folder, "report DIR/c.csv --out DIR/new/r.html").status());
    assertEquals(2, Run.of(folder, "report DIR/c.csv --out DIR/mine.html").status());
    assertEquals(2, Run.of(folder, "report DIR/c.csv --out DIR/c.csv --force").status());
    assertEquals("mine", Files.readString(folder.resolve("mine.html")));
    assertEquals("a\n1\n2\n", Files.readString(folder.resolve("c.csv")));
    assertEquals(0, Run.of(folder, "report DIR/c.csv --out DIR/mine.html --force").status());
  }

  @Test
  void theRecordedArgumentsRepeatTheRun() throws IOException {
    Files.writeString(folder.resolve("it's.csv"), "y\n1\n-2\n0.5\n3\n");
    Run first =
        Run.of(
            folder,
            "fit hierarchical-normal --data DIR/it's.csv --set response=y --out DIR/first --draws 300 --chains 2 --thin 2"
                + " --warmup 200 --moves random-walk --estimator product-form --particles 30 --init theta=2");
    assertEquals(0, first.status(), first.err());
    List<?> arguments =
        (List<?>)
            JSON.std.mapFrom(Files.readString(folder.resolve("first/run.json"))).get("arguments");
    Run.of(
        folder,
        "fit --out DIR/second "
            + arguments.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    assertEquals(
        Files.readString(folder.resolve("first/summary.csv")),
        Files.readString(folder.resolve("second/summary.csv")));
    assertTrue(
        Files.readString(folder.resolve("first/report.html"))
            .replace("&#39;", "'")
            .replaceAll("</?span>", "")
            .contains("/it'\\''s.csv' --set"));

    assertEquals(2, Run.of(folder, "export DIR/first --out DIR/logs").out().lines().count());
    assertEquals(
        Run.of(folder, "summary DIR/first --format csv").out(),
        Run.of(folder, "summary DIR/logs/chain-1.log DIR/logs/chain-2.log --format csv").out());
  }
}
