package org.exacta.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a few small fits, so that the launcher can archive the classes that fits load. Its argument
 * is an empty folder.
 */
final class Rehearsal {
  private static final List<String> FITS =
      List.of(
          "binomial-glmm --set response=y --set group=group --set covariates=x --target-ess 400",
          "z~x+(1+x|group) --warmup 150 --draws 100",
          "z~x+arm --target-ess 400",
          "y~x+(1|group) --family poisson --warmup 150 --draws 100",
          "local-level --set response=z --warmup 150 --draws 100");

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(arguments[0], "data.csv");
    StringBuilder rows = new StringBuilder("group,arm,x,y,z\n");
    for (int row = 0; row < 120; row++) {
      rows.append(
          row / 8
              + ",a"
              + row % 3
              + ","
              + row % 5 / 2.0
              + ","
              + row % 7 % 2
              + ","
              + Math.sin(row * row)
              + "\n");
    }
    Files.writeString(data, rows);
    PrintWriter nowhere =
        new PrintWriter(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    for (String words : FITS.subList(1, FITS.size())) {
      Main.run(command(words, data), nowhere, nowhere);
    }
    Main.main(command(FITS.get(0), data));
  }

  private static String[] command(String words, Path data) {
    List<String> rest =
        List.of(
            "--seed",
            "1",
            "--force",
            "--data",
            data.toString(),
            "--out",
            data.resolveSibling("run").toString());
    return Stream.concat(Stream.of(("fit " + words).split(" ", -1)), rest.stream())
        .toArray(String[]::new);
  }
}
