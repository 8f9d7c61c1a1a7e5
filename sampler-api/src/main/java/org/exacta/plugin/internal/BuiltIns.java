package org.exacta.plugin.internal;

import java.util.List;

/** The only table in which a plugin's name decides behaviour. No other plugin is in it. */
public final class BuiltIns {
  public static final String DEFAULT_SAMPLER = "pseudo-marginal";

  /** The samplers to suggest for an option that needs blocks, or a proposal for its weights. */
  public static final String BLOCK_SAMPLER = "gibbs";

  public static final String IMPORTANCE_SAMPLER = "is2";

  /** The estimator that {@code is} uses unless another is named. */
  public static final String PRODUCT_FORM = "product-form";

  /**
   * The default sampler prefers this estimator wherever it applies, since Hamiltonian moves can
   * carry its sampled effects. Anything else would have to integrate them out slowly.
   */
  public static final String CROSSED = "crossed";

  /** It has a term for each independent unit of any model. */
  public static final String UNIT_TERMS = "adapted";

  /**
   * A run of the first release does not name its default estimator, which was the first of these to
   * suit.
   */
  public static final List<String> FIRST_RELEASE_ESTIMATORS =
      List.of("own", "particle-filter", "tensor", "adapted", "recycled", PRODUCT_FORM);

  private static final String JOINT = "joint";

  /** When nobody names an estimator, the first of these that can run as itself does. */
  public static final List<String> DEFAULT_ESTIMATORS =
      List.of(
          "own",
          "closed-form",
          "kalman",
          "forward",
          "particle-filter",
          "panel",
          "tensor",
          "summed",
          "adapted",
          "recycled-tails",
          "recycled",
          PRODUCT_FORM);

  /**
   * A convex order between two estimators that is worth testing.
   *
   * @param factor the smaller gets this many times the larger's count, so that both draw as many
   *     particles in all
   * @param guaranteed by Kuntz et al., Corollary 5, or by Lee et al., Theorems 1 and 2
   */
  public record Order(String smaller, String larger, int factor, boolean guaranteed) {}

  private BuiltIns() {}

  /** Returns the orders on so many independent units, which share one latent law or do not. */
  public static List<Order> convexOrders(int units, boolean sharedLaw) {
    return List.of(
        new Order(PRODUCT_FORM, JOINT, 1, true),
        // Under a dominating law, the permanent and the product form draw from different laws.
        new Order("permanent", PRODUCT_FORM, units, sharedLaw),
        new Order("permanent", "recycled", 1, true),
        new Order("permanent", "recycled-shuffled", 1, true),
        new Order("recycled", PRODUCT_FORM, units, false),
        new Order("adapted", PRODUCT_FORM, 1, false),
        new Order("summed", PRODUCT_FORM, 1, false));
  }

  /** Tells whether a sampler's chains carry the latents, instead of integrating them out. */
  public static boolean samplesLatents(String sampler) {
    return sampler.equals(BLOCK_SAMPLER) || sampler.equals("rwm");
  }

  /** Tells whether an importance sampler makes a fresh estimate for each draw. */
  public static boolean estimatesEachWeight(String sampler) {
    return sampler.equals(IMPORTANCE_SAMPLER);
  }

  /** Tells whether all the draws of {@code is} can share one set of an estimator's particles. */
  public static boolean sharesParticles(String estimator) {
    return estimator.equals(JOINT) || estimator.equals(PRODUCT_FORM);
  }

  /** Tells whether an estimator multiplies over the units before it averages over the particles. */
  public static boolean weighsUnitsTogether(String estimator) {
    return estimator.equals(JOINT);
  }

  /** Tells whether an estimator evaluates the latent's density, where the others draw from it. */
  public static boolean usesLatentDensity(String estimator) {
    return estimator.equals("adapted") || estimator.equals("summed");
  }
}
