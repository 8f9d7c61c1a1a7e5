package org.exacta.workflow;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.model.UnitLaws;

/**
 * A convex order between two built-in estimators that is worth testing.
 *
 * @param factor the smaller gets this many times the larger's count, so that both draw as many
 *     particles in all
 * @param guaranteed by Kuntz et al., Corollary 5, or by Lee et al., Theorems 1 and 2
 */
record Claim(String smaller, String larger, int factor, boolean guaranteed) {
  static List<Claim> about(Model model, Set<String> estimators) {
    if (!(model.shape() instanceof IndependentUnits units)) {
      return List.of();
    }
    int count = units.groups().unitCount();
    // Under a dominating law, the permanent and the product form draw from different laws.
    boolean sameLaw = units.laws() instanceof UnitLaws.Shared;
    return Stream.of(
            new Claim("product-form", "joint", 1, true),
            new Claim("permanent", "product-form", count, sameLaw),
            new Claim("permanent", "recycled", 1, true),
            new Claim("permanent", "recycled-shuffled", 1, true),
            new Claim("recycled", "product-form", count, false),
            new Claim("adapted", "product-form", 1, false))
        .filter(
            claim -> estimators.contains(claim.smaller()) && estimators.contains(claim.larger()))
        .toList();
  }
}
