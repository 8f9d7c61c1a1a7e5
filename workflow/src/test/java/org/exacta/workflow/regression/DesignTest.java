package org.exacta.workflow.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.exacta.formula.Formula;
import org.exacta.internal.form.Generator;
import org.exacta.internal.form.ModelForm;
import org.exacta.random.StreamKey;
import org.exacta.regression.Family;
import org.exacta.regression.Regression;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads each column of a design as the mean where its coefficient is 1 and the others are 0. */
class DesignTest {
  private static final Table TABLE =
      Table.builder()
          .add("y", new double[] {1, 2, 3, 5})
          .add("x", new double[] {1, 2, 4, 9})
          .add("dose mg", new double[] {10, 2, 10, 2})
          .add("f", List.of("b", "B2", "a", "b"))
          .add("sex", List.of("m", "f", "f", "f"))
          .build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "x # Intercept 1 1 1 1; x 1 2 4 9",
        "x - 1 # x 1 2 4 9",
        "f # Intercept 1 1 1 1; fb 1 0 0 1; fB2 0 1 0 0",
        "0 + f + sex # fa 0 0 1 0; fb 1 0 0 1; fB2 0 1 0 0; sexm 1 0 0 0",
        "x * sex # Intercept 1 1 1 1; x 1 2 4 9; sexm 1 0 0 0; x_sexm 1 0 0 0",
        "x:sex # Intercept 1 1 1 1; x_sexf 0 2 4 9; x_sexm 1 0 0 0",
        "sex/x # Intercept 1 1 1 1; sexm 1 0 0 0; sexf_x 0 2 4 9; sexm_x 1 0 0 0",
        "x:sex + x # Intercept 1 1 1 1; x 1 2 4 9; x_sexm 1 0 0 0",
        "x * sex - x:sex # Intercept 1 1 1 1; x 1 2 4 9; sexm 1 0 0 0",
        "0 + I(x^2) + sqrt(x * x) # IxE2 1 4 16 81; sqrtxMUx 1 2 4 9",
        "factor(`dose mg`) # Intercept 1 1 1 1; factordosemg10 1 0 1 0",
        "I(x > 2) # Intercept 1 1 1 1; IxGT2TRUE 0 0 1 1",
        "0 + scale(`dose mg`) # scaledosemg 0.8660254 -0.8660254 0.8660254 -0.8660254",
        "offset(x) # Intercept 2 3 5 10"
      })
  void columnsAreThoseWorkedOutByHand(String terms, String columns) {
    Map<String, double[]> expected = new LinkedHashMap<>();
    for (String column : columns.split("; ", -1)) {
      String[] cells = column.split(" ", -1);
      expected.put(
          "b_" + cells[0], Stream.of(cells).skip(1).mapToDouble(Double::parseDouble).toArray());
    }
    Regression regression = Formula.of("y ~ " + terms).regression(Family.named("gaussian"));
    Problem problem = Problem.of(regression, TABLE);
    assertEquals(
        Stream.concat(expected.keySet().stream(), Stream.of("sigma")).toList(),
        problem.model().prior().names());
    expected.forEach(
        (name, values) -> {
          Map<String, Double> at = new HashMap<>(Map.of("sigma", 1e-12));
          expected.keySet().forEach(other -> at.put(other, other.equals(name) ? 1.0 : 0));
          assertArrayEquals(
              values,
              ModelForm.of(problem.model())
                  .generator()
                  .draw(problem.model().prior().theta(at), Generator.FRESH, false, StreamKey.of(1))[
                  0],
              1e-7,
              name);
        });
  }
}
