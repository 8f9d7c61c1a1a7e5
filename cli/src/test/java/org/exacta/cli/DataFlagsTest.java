package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFlagsTest {
  private static final String MODEL =
      "binomial-glmm --set response=ill --set group=id --set covariates=time --seed 1 --particles 4";
  private static final String AT = " --replicates 2 --at intercept=0,beta_time=0.001,sigma=1";

  @TempDir Path folder;

  @Test
  void flagsSettleAFileAndAreRecorded() throws IOException {
    Files.writeString(folder.resolve("clean.csv"), "id,ill,time\nč,1,1200\nč,0,5\nb,1,7\n");
    Files.writeString(
        folder.resolve("odd.csv"),
        "2024\nID:ILL:TIME\n1:č:yes:1.200\n2:č:no:5\n3:b:yes:7\n",
        Charset.forName("windows-1250"));
    String odd =
        MODEL
            + " --data DIR/odd.csv --separator : --decimal comma --encoding cp1250 --header-line 2 --row-names";

    Run clean = Run.of(folder, "estimate " + MODEL + " --data DIR/clean.csv" + AT);
    assertEquals(0, clean.status(), clean.err());
    assertEquals(clean, Run.of(folder, "estimate " + odd + AT));

    Run.of(folder, "fit " + odd + " --draws 20 --warmup 20 --out DIR/run");
    String record = Files.readString(folder.resolve("run/run.json")).replaceAll("[\\s\"]", "");
    assertTrue(
        record.contains(
            "--decimal,comma,--encoding,windows-1250,--header-line,2,--row-names,--separator,:"),
        record);
  }

  @Test
  void noticesGoToStandardError() throws IOException {
    Files.writeString(folder.resolve("data.csv"), "flow\n1\n\n3\n2\n");
    Run run =
        Run.of(
            folder,
            "estimate local-level --data DIR/data.csv --set response=flow --at sigma_level=1,sigma_obs=1 --replicates 1");
    assertEquals(1, run.out().lines().count(), run.out());
    assertTrue(run.err().matches("(?s)Note: .*line 3 was read as a missing value.*"), run.err());
  }

  @Test
  void outputDoesNotDependOnTheLocale() throws IOException {
    Files.writeString(
        folder.resolve("data.csv"), "Title\nID;ILL;TIME\nI;YES;1,5\nI;NO;5\nb;YES;0,7\n");
    List<String> expected = outputIn(Locale.US);
    for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
      assertEquals(expected, outputIn(Locale.forLanguageTag(tag)), tag);
    }
  }

  private List<String> outputIn(Locale locale) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      String problem = MODEL + " --data DIR/data.csv";
      Run.of(folder, "fit " + problem + " --draws 50 --warmup 50 --out DIR/run --force");
      List<String> output = new ArrayList<>();
      output.add(Files.readString(folder.resolve("run/summary.csv")));
      for (String line :
          List.of(
              "estimate " + problem + AT,
              "estimate " + problem + AT + " --decimal POINT",
              "summary DIR/run")) {
        output.add(Run.of(folder, line).toString());
      }
      return output;
    } finally {
      Locale.setDefault(before);
    }
  }
}
