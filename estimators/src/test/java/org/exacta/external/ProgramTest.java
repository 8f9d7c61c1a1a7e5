package org.exacta.external;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.exacta.error.ModelException;
import org.exacta.estimators.internal.Fixture;
import org.exacta.estimators.internal.recycling.RecycledProvider;
import org.exacta.family.Families;
import org.exacta.likelihood.internal.LearningEstimator;
import org.exacta.model.LatentModel;
import org.exacta.random.Randomness;
import org.exacta.testkit.internal.Tolerance;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Talks to real Python processes. Each writes its process id to a file, so that the test can see it
 * end.
 */
class ProgramTest {
  @TempDir Path folder;

  @BeforeAll
  static void needsPython() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(each -> new File(each, "python3").canExecute()));
  }

  private Program answering(String body) throws IOException {
    String script =
        """
        import os, random, subprocess, sys, time
        def started(pid): print(pid, file=open(sys.argv[1], "a"), flush=True)
        started(os.getpid())
        for line in sys.stdin:
            seed, count, *rest = line.split()
            random.seed(int(seed))
            count, rest = int(count), [float(each) for each in rest]
            sys.stdout.flush()
        """
            .replace("sys.stdout.flush()", body + "; sys.stdout.flush()");
    return Program.of(
        "python3",
        Files.writeString(folder.resolve("a b;c.py"), script).toString(),
        folder.resolve("$pids").toString());
  }

  private List<String> pids() throws IOException {
    return Files.readAllLines(folder.resolve("$pids"));
  }

  /** A process that has been killed has no command, even while nobody has collected its status. */
  @AfterEach
  void noProcessIsLeft() throws IOException, InterruptedException {
    for (String pid : Files.exists(folder.resolve("$pids")) ? pids() : List.<String>of()) {
      BooleanSupplier runs =
          () ->
              ProcessHandle.of(Long.parseLong(pid))
                  .flatMap(each -> each.info().command())
                  .isPresent();
      for (int tries = 0; tries < 500 && runs.getAsBoolean(); tries++) {
        Thread.sleep(10);
      }
      assertFalse(runs.getAsBoolean());
    }
  }

  @Test
  void oneProcessGivesIndependentDrawsThatASeedRepeats() throws IOException {
    try (Program program = answering("print(*[random.gauss(rest[0], 1) for i in range(count)])")) {
      double[] values = new double[70_000];
      program.law(3).sample(Randomness.seeded(1), values, 0, values.length);

      assertTrue(Tolerance.miss(values, 3) < Tolerance.standardErrors(1));
      assertTrue(Tolerance.miss(values, 3.05) > Tolerance.standardErrors(1));
      assertEquals(values.length, Arrays.stream(values).distinct().count());
      assertEquals(values[0], program.law(3).sample(Randomness.seeded(1)));
      assertEquals(1, pids().size());
    }
  }

  @Test
  void statesAndVectorsKeepTheirOrderAndTheirDigits() throws IOException {
    try (Program program =
        answering("print(*([rest[0] * x for x in rest[1:]] or range(2 * count)))")) {
      double[][] states = {{Math.PI, 2}, {-1e-300, POSITIVE_INFINITY}, {5, 5}};
      program.move(2).advance(states, 2, Randomness.seeded(1));

      assertArrayEquals(
          new double[][] {{2 * Math.PI, 4}, {-2e-300, POSITIVE_INFINITY}, {5, 5}}, states);
      assertArrayEquals(new double[] {0, 1}, program.vectorLaw(2, 1).sample(Randomness.seeded(1)));
    }
  }

  /**
   * Each draw is the size of its request, so the estimate is 1 only if one request made them all.
   */
  @Test
  void aPoolIsDrawnInOneRequestAndIsNotCutIntoBlocks() throws IOException {
    try (Program program = answering("print(*[count] * count)")) {
      Fixture pool =
          Fixture.of(
              new RecycledProvider(),
              5000,
              LatentModel.perRow(1)
                  .latent(theta -> program.law())
                  .observe(Families.within(new double[] {5000}, 0.5))
                  .withPrior(Fixture.prior()));

      assertEquals(0, pool.logEstimate(Randomness.seeded(1)), 1e-12);
      assertFalse(((LearningEstimator) pool.estimator()).gainsFromCorrelation());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 / 0                                          | ended with status 1     | ZeroDivisionError
      print("loading")                               | is not a number         | loading
      print("nan")                                   | is not a number         | nan
      print(1, 2)                                    | 2 numbers where 1 were  | 1 7.0
      print("oh", file=sys.stderr); os._exit(0)      | ended with status 0     | oh
      """)
  void aFailureIsExplainedAndIsNeverRetried(String body, String cause, String detail)
      throws IOException {
    Program program = answering(body);
    String message =
        assertThrows(ModelException.class, () -> program.law(7).sample(Randomness.seeded(1)))
            .getMessage();

    assertTrue(message.contains(cause) && message.contains(detail), message);
    assertEquals(
        message,
        assertThrows(ModelException.class, () -> program.law(8).sample(Randomness.seeded(2)))
            .getMessage());
    assertEquals(1, pids().size());
  }

  @Test
  void aHangEndsTheProgramAndItsChildren() throws IOException {
    Program program =
        answering("started(subprocess.Popen(['sleep', '600']).pid); time.sleep(600)")
            .withTimeout(Duration.ofSeconds(1));
    String message =
        assertThrows(ModelException.class, () -> program.law().sample(Randomness.seeded(1)))
            .getMessage();
    assertTrue(message.contains("no reply in 1.0 seconds"), message);
  }

  @Test
  void aShellLineIsNoProgram() {
    Program program = Program.of("python3 wear.py");
    String message =
        assertThrows(ModelException.class, () -> program.law().sample(Randomness.seeded(1)))
            .getMessage();
    assertTrue(message.contains("could not be started"), message);
  }
}
