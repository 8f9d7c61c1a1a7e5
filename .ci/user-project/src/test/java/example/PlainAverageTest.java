package example;

import org.exacta.plugin.EstimatorProvider;
import org.exacta.testkit.EstimatorContract;

class PlainAverageTest implements EstimatorContract {
  @Override
  public EstimatorProvider provider() {
    return new PlainAverage();
  }
}
