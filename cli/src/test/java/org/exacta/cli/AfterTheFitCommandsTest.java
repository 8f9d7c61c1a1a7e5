package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AfterTheFitCommandsTest {
  private static final String MODEL = "y~arm+(1|g) --family poisson --data DIR/data.csv --seed 1";

  @TempDir Path folder;

  @BeforeEach
  void writeTheData() throws IOException {
    Files.writeString(
        folder.resolve("data.csv"),
        "g,arm,y\n"
            + IntStream.range(0, 24)
                .mapToObj(
                    row ->
                        "g"
                            + row / 3
                            + (row % 2 == 0 ? ",low," : ",high,")
                            + (row * 7 % 5 + row / 6)
                            + "\n")
                .collect(Collectors.joining()));
  }

  private Run succeed(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  private String refusal(String line) {
    Run run = Run.of(folder, line);
    assertEquals(2, run.status(), run.err());
    return run.err();
  }

  @Test
  void aDerivedQuantityIsInTheChainsAndSurvivesAResume() throws IOException {
    Run fit =
        succeed(
            "fit "
                + MODEL
                + " --derive ratio=exp(b_armlow) --derive one=1 --format csv --interval 0.95 --out DIR/run");
    assertTrue(fit.out().startsWith("variable,mean,sd,mcse_mean,q2.5,q50,q97.5,"), fit.out());
    assertEquals(6, fit.out().lines().count());
    assertTrue(Files.readString(folder.resolve("run/chain-1.csv")).contains(",ratio,one\n"));
    assertTrue(
        succeed("resume DIR/run --target-ess 2500 --format json")
            .out()
            .contains("\"variable\" : \"ratio\""));
    Run summary = succeed("summary DIR/run --derive inverse=1/ratio");
    assertTrue(
        summary.out().contains("\ninverse ") && summary.out().contains("Verdict:     converged"),
        summary.out());
    assertTrue(
        refusal("summary DIR/run --derive odds=exp(b_armlo)").contains("Did you mean 'b_armlow'"));
    assertTrue(refusal("fit " + MODEL + " --derive b_armlow=1").contains("another variable"));
    assertTrue(refusal("fit " + MODEL + " --interval 95").contains("0.95"));
  }

  @Test
  void predictAndCompareReadARunAndLeaveItAsItWas() throws IOException {
    succeed("fit " + MODEL + " --out DIR/run");
    String report = Files.readString(folder.resolve("run/report.html"));
    assertTrue(
        report.contains("The data over replicates")
            && report.contains("Group effects")
            && report.contains("fit worst"));
    byte[] chain = Files.readAllBytes(folder.resolve("run/chain-1.csv"));

    Files.writeString(folder.resolve("new.csv"), "arm;g\nlow;g1\nlow;other\n");
    List<String> lines =
        succeed("predict DIR/run --data DIR/new.csv --format csv --draws 200")
            .out()
            .lines()
            .toList();
    assertEquals(List.of("row,mean,sd,q5,q50,q95", 3), List.of(lines.get(0), lines.size()));
    assertEquals(
        "y.1,y.2",
        succeed("predict DIR/run --data DIR/new.csv --format draws --draws 5")
            .out()
            .lines()
            .findFirst()
            .orElseThrow());
    Files.writeString(folder.resolve("new.csv"), "arm,g\nlow,g1\nmiddle,g1\n");
    String unknown = refusal("predict DIR/run --data DIR/new.csv");
    assertTrue(unknown.contains("new.csv, row 2") && unknown.contains("'middle'"), unknown);

    assertTrue(
        succeed("compare DIR/run --format csv --export DIR/terms")
            .out()
            .startsWith("run,elpd,se,elpd_diff,se_diff,"));
    assertTrue(Files.readString(folder.resolve("terms/log-lik-1.csv")).startsWith("log_lik.1,"));
    assertTrue(refusal("compare DIR/run --export DIR/terms").contains("in the way"));
    Files.move(folder.resolve("data.csv"), folder.resolve("moved.csv"));
    assertTrue(refusal("predict DIR/run").contains("--fit-data"));
    succeed("predict DIR/run --draws 10 --fit-data DIR/moved.csv");
    assertArrayEquals(chain, Files.readAllBytes(folder.resolve("run/chain-1.csv")));
  }

  @Test
  void simulateAndCalibrateNeedOnlyTheModel() {
    List<String> lines =
        succeed("simulate " + MODEL + " --at b_Intercept=-30,b_armlow=0,sd_g__Intercept=1")
            .out()
            .lines()
            .toList();
    assertEquals(
        List.of("g,arm,y", "g0,low,0", "g7,high,0"),
        List.of(lines.get(0), lines.get(1), lines.get(24)));
    assertTrue(succeed("calibrate " + MODEL + " --fits 3").out().contains("inconclusive"));
  }
}
