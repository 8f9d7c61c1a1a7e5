package org.exacta.manual;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.FitBuilder;
import org.exacta.workflow.Plugins;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class RefitTest {
  private static final Path FLU = Path.of("../examples/data/flu.csv");

  private static FitBuilder fit(Path data) {
    return Exacta.fit(
            Problem.load(
                "../examples/scripts/BoardingSchool.java",
                Table.read(data),
                Map.of(),
                Plugins.installed()))
        .seed(1);
  }

  /**
   * A fresh fit takes about 600 iterations. One that is tuned at the first week's draws takes six
   * times as many.
   */
  @Test
  void aFarWiderEarlierPosteriorDoesNotSlowWarmUp(@TempDir Path folder) throws IOException {
    Path firstWeek = Files.write(folder.resolve("week.csv"), Files.readAllLines(FLU).subList(0, 8));
    fit(firstWeek).out(folder.resolve("run")).run();
    Fit both = fit(FLU).from(folder.resolve("run")).draws(100).run();
    assertTrue(both.warmupIterations() < 1500, both.toString());
  }
}
