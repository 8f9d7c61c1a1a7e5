package org.exacta.internal.form;

import static org.exacta.distribution.Distributions.normal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.exacta.error.InputException;
import org.exacta.model.Groups;
import org.exacta.model.LatentGraph;
import org.exacta.model.LatentModel;
import org.exacta.model.Model;
import org.exacta.prior.Prior;
import org.exacta.statespace.StateSpaceModel;
import org.junit.jupiter.api.Test;

class ModelFormTest {
  private static final Groups GROUPS = Groups.of(List.of("a", "b", "a"));

  private static Prior prior() {
    Prior.Builder prior = Prior.builder();
    prior.add("mu", normal(2, 1));
    prior.add("nu", normal(3, 1));
    return prior.build();
  }

  /** Lists what the form has, so that each test also shows what it lacks. */
  private static List<String> abilities(ModelForm form) {
    Map<String, Boolean> has =
        Map.of(
            "terms",
            form.terms().isPresent(),
            "units",
            form.units().isPresent(),
            "scalar",
            form.scalarUnits().isPresent(),
            "general",
            form.generalUnits().isPresent(),
            "coupled",
            form.coupled(),
            "series",
            form.series().isPresent(),
            "own",
            form.ownEstimator().isPresent(),
            "exact",
            form.exact());
    return has.keySet().stream().filter(has::get).sorted().toList();
  }

  private static double logFactors(ModelForm form, double... latents) {
    GraphTerms terms = new GraphTerms(form.terms().orElseThrow().get());
    terms.setFactors(form.guess());
    return terms.logFactors(latents);
  }

  @Test
  void scalarUnitsHaveOneTermEach() {
    ModelForm form =
        ModelForm.of(
            LatentModel.groupedBy(GROUPS)
                .latent(theta -> normal(0, 1))
                .observe((theta, row, x) -> (row + 1) * x)
                .withPrior(prior()));
    assertEquals(List.of("scalar", "terms", "units"), abilities(form));
    assertEquals(List.of("a", "b"), form.latentLabels());
    assertEquals(1, form.blocks().get(0).lawCount());
    assertEquals((1 + 3) * 10 + 2 * 100, logFactors(form, 10, 100));
  }

  private static ModelForm pairs(String... names) {
    return ModelForm.of(
        LatentModel.groupedBy(GROUPS)
            .<double[]>latentOf((theta, unit) -> random -> new double[2])
            .named(names)
            .observe((theta, row, x) -> 0)
            .withPrior(prior()));
  }

  @Test
  void vectorsAreLabelledByCoordinate() {
    assertEquals(List.of("general", "units"), abilities(pairs()));
    assertEquals(2, pairs().blocks().get(0).lawCount());
    assertEquals(List.of("a.1", "a.2", "b.1", "b.2"), pairs().latentLabels());
    assertEquals(List.of("a.x", "a.y", "b.x", "b.y"), pairs("x", "y").latentLabels());
    assertThrows(InputException.class, pairs("x")::latentLabels);
  }

  @Test
  void aGraphHasABlockForEachEffect() {
    LatentGraph.Builder graph = LatentGraph.builder();
    LatentGraph.Effect site = graph.effect("site", GROUPS, theta -> normal(0, 1));
    LatentGraph.Latent level = graph.latent("level", theta -> normal(0, 1));
    graph.factor("tie", (theta, x) -> x[0] - x[1], level, site.latent(1));
    ModelForm form = ModelForm.of(graph.withPrior(prior()));
    assertEquals(List.of("coupled", "terms"), abilities(form));
    assertEquals(List.of("site:a", "site:b", "level"), form.latentLabels());
    assertEquals(100 - 10, logFactors(form, 1, 10, 100));
    GraphLayout layout = form.terms().orElseThrow().get();
    assertArrayEquals(new int[] {2, 1}, layout.scope(0));
    assertArrayEquals(new int[] {}, layout.factorsOf(0));
    assertArrayEquals(new int[] {0}, layout.factorsOf(1));
    assertEquals("'tie'", layout.describe(0));
  }

  @Test
  void aSeriesCanBeCutAndLoseItsGuide() {
    ModelForm form =
        ModelForm.of(
            StateSpaceModel.perRow(4)
                .scalarState(theta -> normal(0, 1))
                .transition((theta, step) -> (x, random) -> x)
                .observe(new double[] {0, 0, Double.NaN, 0}, (theta, step) -> (y, x) -> 0)
                .guidedBy((theta, step) -> (x, random) -> x, (theta, step) -> (from, to) -> 0)
                .withPrior(prior()));
    assertEquals(List.of("series"), abilities(form));
    assertEquals(List.of("1", "2", "3", "4"), form.latentLabels());
    SeriesForm series = form.series().orElseThrow();
    assertArrayEquals(new int[] {1, 3}, series.guidedRows().toArray());
    for (boolean guided : new boolean[] {true, false}) {
      SeriesForm cut =
          ModelForm.of(Model.of(prior(), series.firstRows(2, guided))).series().orElseThrow();
      assertEquals(2, cut.termCount());
      assertEquals(guided ? 1 : 0, cut.guidedRows().count());
    }
  }

  @Test
  void aSeriesOfVectorsOrObjectsIsLabelledByRowAndCoordinate() {
    Model vectors =
        StateSpaceModel.perRow(2)
            .vectorState(List.of("s", "i"), theta -> (x, random) -> {})
            .transition((theta, step) -> (x, random) -> {})
            .observe(new double[2], (theta, step) -> (y, x) -> 0)
            .withPrior(prior());
    assertEquals(List.of("1.s", "1.i", "2.s", "2.i"), ModelForm.of(vectors).latentLabels());
    Model objects =
        StateSpaceModel.perRow(1)
            .<int[]>stateOf(theta -> random -> new int[2])
            .transition((theta, step) -> (x, random) -> x)
            .observe(new double[1], (theta, step) -> (y, x) -> 0)
            .withPrior(prior());
    assertEquals(List.of("1.1", "1.2"), ModelForm.of(objects).latentLabels());
  }

  @Test
  void aModelsOwnLikelihoodMayBeExact() {
    assertEquals(
        List.of("exact", "own"), abilities(ModelForm.of(Model.exact(prior(), theta -> 0))));
    assertEquals(
        List.of("own"), abilities(ModelForm.of(Model.estimated(prior(), (theta, random) -> 0))));
  }

  @Test
  void aPluginsShapeIsOpaque() {
    ModelForm form = ModelForm.of(Model.of(prior(), () -> "a tree").withGuess(Map.of("nu", 7.0)));
    assertEquals(List.of(), abilities(form));
    assertEquals(List.of(), form.blocks());
    assertArrayEquals(new double[] {2, 7}, form.guess().toArray());
    assertTrue(
        assertThrows(InputException.class, form::latentLabels)
            .getMessage()
            .startsWith("This model has a tree, so"));
  }
}
