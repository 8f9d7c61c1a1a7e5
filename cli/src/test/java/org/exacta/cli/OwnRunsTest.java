package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnRunsTest {
  private static final String MODEL = " local-level --data DIR/data.csv --set response=y --seed 1";
  private static final String DATA = "y\n1\n3\n2\n5\n4\n6\n";

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    Files.writeString(folder.resolve("data.csv"), DATA);
  }

  private void assertRefused(String cause, String line) {
    Run run = Run.of(folder, line);
    assertTrue(
        run.status() == 2 && run.out().isEmpty() && run.err().contains(cause), run::toString);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFinishedRunIsCheckedBeforeItIsPrinted(boolean checkpoints) throws IOException {
    assertEquals(0, Run.of(folder, "fit" + MODEL + " --draws 100 --out DIR/out").status());
    for (File file :
        folder
            .resolve("out")
            .toFile()
            .listFiles((parent, name) -> !checkpoints && name.endsWith(".bin"))) {
      Files.delete(file.toPath());
    }
    Files.writeString(folder.resolve("copy.csv"), DATA);
    Files.writeString(folder.resolve("more.csv"), DATA + "7\n");
    assertEquals(0, Run.of(folder, "resume DIR/out --data DIR/copy.csv").status());
    assertRefused("it had 6 rows, and has 7", "resume DIR/out --data DIR/more.csv");
    assertRefused("no such file", "resume DIR/out --data DIR/none.csv");
    assertRefused("no script file", "resume DIR/out --script DIR/copy.csv");
    if (checkpoints) {
      Files.writeString(folder.resolve("data.csv"), DATA.replace('5', '9'));
      assertRefused("'y' has other values", "resume DIR/out");
      Files.delete(folder.resolve("data.csv"));
      assertTrue(Run.of(folder, "resume DIR/out").err().contains("was not checked"));
    }
    Path chain = folder.resolve("out/chain-3.csv");
    Files.write(chain, Arrays.copyOf(Files.readAllBytes(chain), (int) Files.size(chain) / 2));
    assertRefused("no longer give its summary", "resume DIR/out");
  }

  @Test
  void anAddressIsNoFolder() {
    assertRefused("'hdfs://'", "fit" + MODEL + " --out hdfs:///results");
    assertRefused("'s3a://'", "batch" + MODEL + " --by y --out s3a://bucket/results");
    assertRefused("'gs://'", "report DIR/data.csv --out gs://bucket/report.html");
    assertRefused("it is an address", "fit local-level --set response=y --data hdfs:///data.csv");
    assertFalse(Files.exists(Path.of("hdfs:")));
  }

  @Test
  void estimatesStreamInTheSameOrderAndStopWithTheirReader() {
    String line =
        "estimate"
            + MODEL
            + " --at sigma_obs=1,sigma_level=1 --estimator particle-filter --particles 5 --replicates ";
    List<String> all = Run.of(folder, line + 50).out().lines().toList();
    assertEquals(50, Set.copyOf(all).size());
    assertEquals(all.subList(0, 7), Run.of(folder, line + "7 --threads 1").out().lines().toList());
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    String[] endless = (line + Integer.MAX_VALUE).replace("DIR", folder.toString()).split(" ", -1);
    assertEquals(1, Main.run(endless, closed, new PrintWriter(new StringWriter())));
  }

  @Test
  void aWideMatrixGivesTheLongTablesBatch() throws IOException {
    Files.writeString(
        folder.resolve("wide.csv"),
        ",kind,size,c1,c2,c3,c4,Total\na,x,900,1,0,4,2,7\nb,y,800,7,NA,3,9,19\n");
    Files.writeString(folder.resolve("long.csv"), "gene,n\na,1\na,0\na,4\na,2\nb,7\nb,3\nb,9\n");
    for (String name : List.of("wide", "long")) {
      Run run =
          Run.of(
              folder,
              "batch n~1 --family poisson --by gene --seed 1 --draws 60 --data DIR/"
                  + name
                  + ".csv --out DIR/"
                  + name);
      assertEquals(
          name.equals("wide"),
          run.err().contains("the 4 columns from 'c1' to 'c4'"),
          run::toString);
    }
    assertEquals(
        Files.readString(folder.resolve("long/summary.csv")),
        Files.readString(folder.resolve("wide/summary.csv")));
  }

  @Test
  void aFailureOfTheMachineIsTriedAgainAndOneOfTheDataIsKept() throws IOException {
    Path marker = folder.resolve("mended");
    Files.writeString(
        folder.resolve("Needy.java"),
        """
        import org.exacta.model.*;

        public class Needy implements ModelScript {
          public Model define(Inputs data) {
            if (!new java.io.File(data.setting("marker")).exists() && data.rowCount() > 2) {
              throw data.rowCount() == 3 ? sneaky() : new org.exacta.error.InputException("Bad rows.");
            }
            return new org.exacta.examples.LocalLevel().define(data);
          }

          private static RuntimeException sneaky() {
            throw new UnsupportedClassVersionError();
          }
        }
        """);
    Files.writeString(
        folder.resolve("data.csv"), "g,y\na,1\na,2\nb,1\nb,2\nb,4\nc,1\nc,2\nc,4\nc,3\n");
    String line =
        "batch DIR/Needy.java --data DIR/data.csv --by g --set response=y --set marker=DIR/mended --draws 60 --out DIR/out";
    assertTrue(Run.of(folder, line).out().contains("2 failed"));
    Files.createFile(marker);
    assertTrue(Run.of(folder, line).out().contains("1 failed"));
    assertTrue(Files.readString(folder.resolve("out/status.csv")).contains("c,failed,Bad rows."));
  }

  @Test
  void clusterDeployModeIsRefused() {
    System.setProperty("spark.submit.deployMode", "cluster");
    try {
      assertRefused("--deploy-mode client", "batch" + MODEL + " --by y --out DIR/out");
    } finally {
      System.clearProperty("spark.submit.deployMode");
    }
  }
}
