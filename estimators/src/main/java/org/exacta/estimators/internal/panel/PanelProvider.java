package org.exacta.estimators.internal.panel;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.exacta.distribution.Distribution;
import org.exacta.estimators.internal.BuiltInProvider;
import org.exacta.estimators.internal.filter.PassKind;
import org.exacta.likelihood.LikelihoodEstimator;
import org.exacta.model.Model;
import org.exacta.prior.Theta;
import org.exacta.prior.internal.Faults;
import org.exacta.random.Randomness;
import org.exacta.statespace.internal.Panel;

/** Registers {@code panel}: the product, over a panel's series, of an estimate for each. */
public final class PanelProvider extends BuiltInProvider {
  private static final int FIRST_COUNT = 64;

  public PanelProvider() {
    super(
        "panel",
        Panel.class,
        "Filters each series of a panel apart, with its own latents drawn outside the filter");
  }

  @Override
  public Optional<String> requirement() {
    return Optional.of("It needs a model built with StateSpaceModel.panel.");
  }

  @Override
  public LikelihoodEstimator create(Model model) {
    Panel panel = (Panel) model.shape();
    int end = panel.units().end(0);
    UnaryOperator<Theta> complete = theta -> panel.drawnFromLaws(theta, 0, Randomness.seeded(0));
    PassKind kind =
        Stream.of(PassKind.values())
            .filter(each -> each.suits(model, panel.series(), end, complete))
            .findFirst()
            .orElseThrow();
    Theta theta = guess(model);
    Theta first = Faults.guarded(theta, () -> complete.apply(theta));
    boolean exact =
        kind != PassKind.PARTICLES || PassKind.watch(panel.series(), first, end).unused();
    boolean smooth =
        exact
            && panel.latents().stream()
                .allMatch(latent -> latent.law().apply(first) instanceof Distribution);
    return new PanelEstimator(
        new PanelPlan(panel, kind, exact, List.of()),
        !smooth,
        exact && panel.latents().isEmpty() ? 1 : FIRST_COUNT);
  }
}
