package org.exacta.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class SupportTest {
  private static final List<Support> SUPPORTS =
      List.of(
          Support.REAL,
          new Support(2, POSITIVE_INFINITY),
          new Support(NEGATIVE_INFINITY, -3),
          new Support(-1, 4));

  @Property(seed = "1", tries = 300)
  void mapsAreInverseAndTheJacobianIsTheDerivative(
      @ForAll @DoubleRange(min = -8, max = 8) double z) {
    for (Support support : SUPPORTS) {
      assertTrue(support.contains(support.constrain(z)));
      assertEquals(z, support.unconstrain(support.constrain(z)), 1e-10);
      double slope = (support.constrain(z + 1e-4) - support.constrain(z - 1e-4)) / 2e-4;
      assertEquals(Math.log(Math.abs(slope)), support.logJacobian(z), 1e-6);
    }
  }
}
