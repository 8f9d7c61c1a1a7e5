package org.exacta.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      fit binomial-glmm --data DIR/dta.csv | no such file. Did you mean 'data.csv'?
      fit binomial-glmm --data DIR | Cannot read
      fit binomial-glm --data DIR/data.csv | Unknown model 'binomial-glm'. Did you mean 'binomial-glmm'?
      fit DIR/Missing.java --data DIR/data.csv | no such file
      fit binomial-glmm --data DIR/data.csv --set group=g | needs the setting 'response'
      fit binomial-glmm --data DIR/data.csv --set respons=y | Unknown setting 'respons'. Did you mean 'response'?
      FIT --set response=cuont | Unknown column 'cuont'. Did you mean 'count'?
      FIT --set response=y --set covariates=mixed | row 2 (line 3), column 'mixed': 'two' is not a finite number
      FIT --set response=negative | row 3 (line 4), column 'negative': '-1' is negative
      FIT --set response=count --set trials=n | row 2 of the data, 5 successes exceed 4 trials
      FIT --set response=count | row 1 of the data, the outcome is 2
      FIT --set response=y --set covariates=Y | are the same column
      FIT --set response=y --separator colon | --separator is 'colon'; give comma, semicolon
      FIT --set response=y --decimal dot | give point or comma
      FIT --set response=y --encoding ansi | give a name such as UTF-8
      FIT --set response=y --header-line 0 | it must be at least 1
      FIT --set response | write it as NAME=VALUE
      FIT --set response=y --set response=n | 'response' twice
      FIT --set response=y --partciles 5 | Unknown flag '--partciles'. Did you mean '--particles'?
      FIT --set response=y --estimator adaptd | Unknown estimator 'adaptd'. Did you mean 'adapted'?
      FIT --set response=y --estimator own | Valid for it: adapted, joint, permanent, product-form, recycled, recycled-shuffled.
      FIT --set response=y --estimator recycled --particles 1 | Raise --particles to at least 2
      fit hierarchical-normal --data ../examples/data/hierarchical-normal.csv --set response=y --estimator permanent | at most 20 units, since its cost doubles with each unit; for more, use --estimator recycled.
      fit g-and-k --data DIR/data.csv --set response=y | needs the setting 'epsilon'
      fit g-and-k --data DIR/data.csv --set response=y --set epsilon=0 | 'epsilon' is 0; it must be above 0
      fit g-and-k --data DIR/data.csv --set response=y --set epsilon=1e-30 | row 2 of the data, the tolerance 1.0E-30 is lost in rounding
      fit poisson-beta --data DIR/data.csv --set response=y --set noise=-1 | 'noise' is -1; it must be 0 or more
      fit poisson-beta --data DIR/data.csv --set response=negative --set noise=0 | set noise above 0
      FIT --set response=y --sampler gim | Did you mean 'gimh'?
      FIT --set response=y --moves randomwalk | Did you mean 'random-walk'?
      FIT --set response=y --scan random | --scan does not apply
      FIT --set response=y --correlation 1 | a number from 0 to below 1
      FIT --set response=y --correlation of | auto, off
      FIT --set response=y --sampler gibbs --correlation 0.9 | --correlation does not apply
      fit local-level --data DIR/data.csv --set response=n | only one value
      fit local-level --data DIR/data.csv --set response=y --estimator adapted | Valid for it: adapted-filter, kalman, particle-filter.
      FIT --set response=y --proposal prior | --proposal does not apply
      FIT --set response=y --sampler is2 --thin 2 | --thin does not apply
      FIT --set response=y --sampler gibbs --scan randm | Did you mean 'random'?
      fit nested-poisson-glmm --data DIR/data.csv --set response=y --set group=g --set subgroup=g | cannot be told apart
      FIT --set response=y --particles 0 | --particles is 0; it must be at least 1.
      FIT --set response=y --chains many | 'many' is not a whole number
      FIT --set response=y --sed 1 | Did you mean '--seed'?
      FIT --set response=y --set covariates=y | both the response and a covariate
      fit DIR/data.csv --data DIR/data.csv | path ending in .java
      FIT --set response=y --draws 10 --target-ess 10 | give only one
      FIT --set response=y --init sigma=-1 | sigma = -1.0 is outside its prior
      FIT --set response=y --init sgima=1 | Did you mean 'sigma'?
      FIT --set response=y --plugin DIR/data.csv | Cannot open the plugin jar
      fit binomial-glmm --dta DIR/data.csv | Unknown flag '--dta'. Did you mean '--data'?
      estimate hierarchical-normal --data DIR/data.csv --set response=y --at theta=x --replicates 1 | write a number
      estimate poisson-glmm --data DIR/data.csv --set response=y --set group=g --at sigma=1 --replicates 1 | No value for parameter 'intercept'
      summary DIR/data.csv --format cvs | Did you mean 'csv'?
      summary DIR | holds no chain-1.csv
      fti | Unknown command 'fti'
      """)
  void givesOneLineAndStatusTwoAndTouchesNothing(String line, String cause) throws IOException {
    Files.writeString(
        folder.resolve("data.csv"),
        "g,y,count,n,mixed,negative\na,0,2,4,1,0\na,1,5,4,two,0\nb,1,0,4,3,-1\n");
    Path earlier =
        Files.writeString(
            Files.createDirectory(folder.resolve("run")).resolve("chain-1.csv"), "earlier");

    Run run =
        Run.of(
            folder,
            line.replace(
                "FIT",
                "fit binomial-glmm --data DIR/data.csv --set group=g --out DIR/run --force"));

    assertEquals(2, run.status(), run.err());
    assertEquals("", run.out());
    assertEquals(1, run.err().lines().count(), run.err());
    assertTrue(run.err().contains(cause), run.err());
    assertEquals("earlier", Files.readString(earlier));
  }
}
