package org.exacta.workflow.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.exacta.regression.Design;
import org.exacta.regression.Family;
import org.exacta.regression.Regression;
import org.exacta.regression.Response;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.api.Test;

class DesignTest {
  @Test
  void anInteractionIsOneTermAfterItsColumns() {
    Table table =
        Table.builder()
            .add("y", new double[] {1, 3, 2, 7, 4})
            .add("a", new double[] {0, 1, 0, 1, 2})
            .add("b", new double[] {1, 1, 2, 3, 5})
            .build();
    Regression regression =
        Regression.of(
            Family.named("gaussian"),
            Response.of("y"),
            Design.of("a", "b").plusInteraction("a", "b"));
    assertEquals(
        List.of("b_Intercept", "b_a", "b_b", "b_a_b", "sigma"),
        Problem.of(regression, table).model().prior().names());
  }
}
