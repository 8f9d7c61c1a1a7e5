package org.exacta.prior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.exacta.distribution.Distributions.density;
import static org.exacta.distribution.Distributions.exponential;
import static org.exacta.distribution.Distributions.halfCauchy;
import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.exacta.distribution.Support;
import org.exacta.error.InputException;
import org.exacta.error.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorTest {
  private final Prior.Builder builder = Prior.builder();

  @Test
  void namesAndReadsScalarsAndVectors() {
    VectorParameter beta = builder.addVector("beta", 2, normal(0, 1));
    Parameter sigma = builder.add("sigma", exponential(2));
    Prior prior = builder.build();
    double[] position = {1, 2, Math.log(3)};
    Theta theta = prior.constrain(position);

    assertEquals(List.of("beta.1", "beta.2", "sigma"), prior.names());
    assertEquals(3, theta.get(sigma), 1e-15);
    assertArrayEquals(new double[] {1, 2}, theta.get(beta));
    assertEquals(210, theta.dot(beta, new double[] {10, 100}));
    assertEquals(
        -2.5 - Math.log(2 * Math.PI) + Math.log(2) - 6 + Math.log(3),
        prior.logDensityAt(position),
        1e-12);
  }

  @Test
  void labelsBecomeNamesWithoutClashing() {
    builder.addLabelled(List.of("a b", "a_b", "a-b", "1st", "ok", "größe (%)"), normal(0, 1));
    Prior prior = builder.build();
    assertEquals(List.of("a_b_2", "a_b", "a_b_3", "x1st", "ok", "gr__e_"), prior.names());
    assertEquals(
        Map.of("a_b_2", "a b", "a_b_3", "a-b", "x1st", "1st", "gr__e_", "größe (%)"),
        prior.labels());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1a", "a.1", "a,b", "lp__", "taken"})
  void refusesNamesThatChainFilesCannotHold(String name) {
    builder.add("taken", normal(0, 1));
    assertThrows(InputException.class, () -> builder.add(name, normal(0, 1)));
  }

  @Test
  void refusesAParameterOfAnotherPrior() {
    builder.add("a", normal(0, 1));
    Parameter foreign = Prior.builder().add("b", normal(0, 1));
    Theta theta = builder.build().constrain(new double[1]);
    assertThrows(IllegalArgumentException.class, () -> theta.get(foreign));
  }

  @Test
  void aValueThatRoundsToItsBoundHasNoDensity() {
    builder.add("sigma", halfCauchy(1));
    Prior prior = builder.build();
    assertEquals(NEGATIVE_INFINITY, prior.logDensityAt(new double[] {-800}));
    assertEquals(NEGATIVE_INFINITY, prior.logDensityAt(new double[] {800}));
  }

  @Test
  void nanFromAUsersDensityIsAFault() {
    builder.add("x", density(Support.REAL, Math::log));
    assertThrows(ModelException.class, () -> builder.build().logDensityAt(new double[] {-1}));
  }
}
