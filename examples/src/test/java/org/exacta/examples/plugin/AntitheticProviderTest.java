package org.exacta.examples.plugin;

import org.exacta.plugin.EstimatorProvider;
import org.exacta.testkit.EstimatorContract;

class AntitheticProviderTest implements EstimatorContract {
  @Override
  public EstimatorProvider provider() {
    return new AntitheticProvider();
  }
}
