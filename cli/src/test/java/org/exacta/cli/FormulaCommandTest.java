package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaCommandTest {
  private static final String DATA = " --data DIR/data.csv ";
  private static final String SHORT = "--seed 1 --warmup 100 --draws 100 ";

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(
        folder.resolve("data.csv"),
        """
        count,dose,twice,age,arm,site,share,n
        0,1,2,30,low,A,0.25,4
        3,2,4,NA,High,A,0.5,4
        1,3,6,41,mid,A,0,4
        7,1,2,52,low,B,1,2
        2,2,4,47,mid,B,0.5,2
        4,3,6,38,low,B,0.5,2
        """);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "count~dosee # 'dose'",
        "count~dose --family poison # 'poisson'",
        "count~dose --prior b_dos~normal(0,1) # 'b_dose'",
        "count~dose --prior b~normal(0,-1) # -1",
        "count~dose --family poisson --link probit # no probit link",
        "count~dose --family gamma # row 1",
        "share~dose --family poisson # row 1",
        "count|trials(n)~dose --family binomial # row 4",
        "count~age # row 2",
        "count~s(dose) # s()",
        "count~a*dose;a~1 --nonlinear # --prior",
        "local-level --family poisson # belongs to a formula"
      })
  void badInputGetsOneMessage(String arguments, String words) {
    Run run = Run.of(folder, "fit " + arguments + DATA);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().lines().findFirst().orElseThrow().contains(words), run.err());
  }

  @Test
  void aSyntaxErrorHasACaret() {
    Run run = Run.of(folder, "fit count~dose+(1|site" + DATA);
    assertEquals(2, run.status());
    assertEquals(
        List.of("  count~dose+(1|site", "             ^"), run.err().lines().skip(1).toList());
  }

  @Test
  void aFitSaysWhatItUnderstoodAndItsFilesKeepThat() throws IOException {
    Run run =
        Run.of(
            folder,
            "fit share|trials(n)~arm+age+dose+twice+(1|site) --family binomial --drop-missing --prior b~normal(0,1) --out DIR/run "
                + SHORT
                + DATA);
    assertEquals(0, run.status(), run.err());
    for (String text : List.of(run.out(), read("run/run.json"), read("run/report.html"))) {
      for (String words :
          List.of(
              "binomial, logit link",
              "after dropping 1",
              "arm, 2 levels",
              "2 groups of 2 to 3 rows",
              "normal(0, 1)",
              "student_t(3, 0, 2.5)")) {
        assertTrue(text.contains(words), words + " in " + text.substring(0, 200));
      }
    }
    assertTrue((run.out() + run.err()).contains("b_twice is collinear with b_dose"));
  }

  @Test
  void aRunWithLatentsIsExtendedToTheDrawsOfALongerOne() throws IOException {
    String fit =
        "fit count~dose+(1+dose|site) --family poisson --prior sd~normal(0,1) --latents --seed 1 --warmup 100"
            + DATA;
    assertEquals(0, Run.of(folder, fit + "--draws 200 --out DIR/long").status());
    assertEquals(0, Run.of(folder, fit + "--draws 100 --out DIR/short").status());
    assertEquals(0, Run.of(folder, "resume DIR/short --draws 200").status());
    assertEquals(read("long/summary.csv"), read("short/summary.csv"));
    assertEquals(read("long/latents.csv"), read("short/latents.csv"));
    assertTrue(read("long/latents.csv").contains("B.dose,"), read("long/latents.csv"));
  }

  @Test
  void everyGroupOfABatchHasTheWholeTablesLevels() throws IOException {
    Run run =
        Run.of(
            folder, "batch count~arm --family poisson --by site --out DIR/batch " + SHORT + DATA);
    assertEquals(0, run.status(), run.err());
    assertEquals(
        List.of("B,b_Intercept", "B,b_armlow", "B,b_armmid"),
        read("batch/summary.csv")
            .lines()
            .filter(line -> line.startsWith("B,"))
            .map(line -> line.replaceFirst("(,[^,]*),.*", "$1"))
            .toList());
  }

  @Test
  void checkComparesTheClosedFormWithTheOtherEstimators() {
    Run run =
        Run.check(
            "count~dose+(1|site) --at b_Intercept=2,b_dose=0.5,sd_site__Intercept=1,sigma=2 --seed 1 --data "
                + folder.resolve("data.csv"));
    assertEquals(0, run.status(), run.out());
    assertTrue(run.out().contains("closed-form") && run.out().contains("adapted"), run.out());
  }
}
