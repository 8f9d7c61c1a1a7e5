package org.exacta.diagnostics;

import static org.exacta.diagnostics.Series.autoregressive;
import static org.exacta.diagnostics.Series.draws;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.exacta.diagnostics.Finding.Kind;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private final double[][] a = autoregressive(4, 2000, 0.3, 1);
  private final double[][] b = autoregressive(4, 2000, 0.3, 2);

  private static List<Kind> kinds(double[][]... variables) {
    return Diagnosis.of(draws(variables)).findings().stream().map(Finding::kind).toList();
  }

  @Test
  void healthyChainsHaveNoWarningsEvenWithARareIndicator() {
    assertEquals(List.of(), kinds(a, b));
    double[][] rare = Chains.map(b, value -> value > 2.9 ? 1 : 0);
    assertTrue(Stall.longest(rare, 1).get(0).length() > 500);
    assertTrue(Diagnosis.of(draws(a, rare)).converged());
    assertEquals(List.of(Kind.REMARK), kinds(a, Chains.map(b, value -> value > 0.5 ? 1 : 0)));
  }

  @Test
  void aStallIsPlacedByTheVariableThatIsFurthestOut() {
    Arrays.fill(a[2], 300, 721, 0.1);
    Arrays.fill(b[2], 300, 721, -2.75);
    Finding first = Diagnosis.of(draws(a, b)).warnings().get(0);
    assertEquals("Chain 3 stuck for 421 draws near b = -2.75", first.problem());
    assertEquals(new Stall(2, 300, 421), StuckChain.in(draws(a, b)).get(0).stall());
  }

  @Test
  void aStallAtTheCentreIsCaughtThoughRhatAndEssPass() {
    Arrays.fill(a[0], 100, 270, 0.01);
    assertTrue(Summary.of(draws(a, b)).meets(Summary.LEAST_ESS));
    assertEquals(List.of(Kind.STUCK), kinds(a, b));
  }

  @Test
  void aFrozenChainNeverPassesHoweverManyOthersThereAre() {
    double[][] many = autoregressive(200, 60, 0, 3);
    assertFalse(kinds(many).contains(Kind.STUCK));
    Arrays.fill(many[150], 0);
    assertTrue(kinds(many).contains(Kind.STUCK));
    assertEquals(List.of(Kind.FROZEN), kinds(new double[4][2000], new double[4][2000]));
    assertEquals(List.of(Kind.UNDIAGNOSED), kinds(a, new double[4][2000]));
  }

  @Test
  void eachFaultGetsItsOwnWarning() {
    assertEquals(
        List.of(Kind.COPIED),
        kinds(new double[][] {a[0], a[1], a[2], a[1]}, new double[][] {b[0], b[1], b[2], b[1]}));
    assertEquals(List.of(), kinds(new double[][] {a[0], a[1], a[2], a[1]}, b));
    assertEquals(List.of(Kind.TOO_SHORT), kinds(autoregressive(100, 20, 0, 1)));
    assertTrue(kinds(autoregressive(4, 500, 0.9, 1)).contains(Kind.LOW_ESS));
    Arrays.setAll(b[3], i -> 3 * b[3][i]);
    assertEquals(List.of("b"), Diagnosis.of(draws(a, b)).warnings().get(0).variables());
    assertEquals(Kind.DISAGREEMENT, kinds(a, b).get(0));
    a[1][5] = Double.POSITIVE_INFINITY;
    assertEquals(List.of(Kind.NOT_FINITE), kinds(a));
    assertTrue(VariableSummary.of("a", a).essBulk() > 1000);
  }

  @Test
  void roundingDoesNotHideAStall() {
    double[][] rounded = Chains.map(a, value -> Math.rint(value * 100) / 100);
    assertEquals(List.of(), kinds(rounded, b));
    Arrays.fill(rounded[0], 100, 270, 0.01);
    assertEquals(List.of(Kind.STUCK), kinds(rounded, b));
  }

  @Test
  void aTieAtTheTopLeavesTheLowerTailChecked() {
    double[][] slow = autoregressive(4, 2000, 0.98, 3);
    double[][] mixed = Chains.map(a, value -> Math.min(1, value));
    for (int chain = 0; chain < mixed.length; chain++) {
      for (int i = 0; i < mixed[chain].length; i++) {
        mixed[chain][i] -= slow[chain][i] < -1.5 ? 10 : 0;
      }
    }
    VariableSummary summary = VariableSummary.of("a", mixed);
    assertTrue(
        Double.isNaN(summary.essTail()) && summary.essBulk() > Summary.LEAST_ESS,
        summary::toString);
    assertTrue(kinds(mixed).contains(Kind.LOW_ESS));
  }
}
