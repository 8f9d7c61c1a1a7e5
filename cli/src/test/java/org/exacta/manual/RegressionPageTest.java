package org.exacta.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.exacta.formula.Formula;
import org.exacta.regression.Design;
import org.exacta.regression.Family;
import org.exacta.regression.Regression;
import org.exacta.regression.Response;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Fit;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;

/** The code of the page on regression. */
class RegressionPageTest {
  private final Table table = Table.read(Path.of("../examples/data/sleepstudy.csv"));

  @Test
  void aFormula() {
    Formula formula =
        Formula.of("Reaction ~ Days + (1 + Days | Subject)").withPrior("b ~ normal(0, 50)");
    Fit fit = Exacta.fit(Problem.of(formula, table)).seed(1).run();

    assertTrue(fit.converged());
    assertEquals("closed-form", fit.estimator().orElseThrow());
  }

  @Test
  void aFamilyOfYourOwn() {
    Family laplace = Family.of((y, p) -> -Math.abs(y - p[0]) / p[1] - Math.log(2 * p[1]), "spread");
    Regression regression =
        Regression.of(
                laplace,
                Response.of("Reaction"),
                Design.of("Days").withEffects(Design.of(), "Subject"))
            .withPrior("Intercept", "normal", 300, 100)
            .withPrior("b", "normal", 0, 50)
            .withPrior("spread", "exponential", 0.02);

    Fit fit = Exacta.fit(Problem.of(regression, table)).seed(1).run();
    assertTrue(fit.converged());
    assertEquals(
        List.of("b_Intercept", "b_Days", "sd_Subject__Intercept", "spread"), fit.prior().names());
  }
}
