package org.exacta.workflow.contracts;

import static net.jqwik.api.lifecycle.PropagationMode.ALL_DESCENDANTS;

import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.exacta.model.IndependentUnits;
import org.exacta.model.Model;
import org.exacta.testkit.EstimatorContract;

/** The quick form of {@link FullContractsTest}: the same checks, as strict, on fewer models. */
@AddLifecycleHook(value = BuiltInContractsTest.FewTries.class, propagateTo = ALL_DESCENDANTS)
@Tag("quick")
class BuiltInContractsTest extends ContractGroups {
  /** Cuts each property of an estimator to a few tries. */
  static final class FewTries implements AroundPropertyHook {
    private static final int TRIES = 3;

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      if (context.testInstance() instanceof EstimatorContract) {
        context.attributes().setTries(TRIES);
      }
      return property.execute();
    }
  }

  /** Keeps one model with latents, and one with a noisy estimate and blocks of its own. */
  @Override
  boolean includes(Model model) {
    return model.shape() instanceof IndependentUnits || !model.blocks().isEmpty();
  }
}
