package org.otolith.bundles.normal;

import org.junit.jupiter.api.Nested;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.platform.testkit.ErrorCorrelationContract;

class CorrelationContractsTest {

  @Nested
  class OfNeighbouringAges extends ErrorCorrelationContract {
    @Override
    protected ErrorCorrelation plugin() {
      return new NeighbouringAges();
    }
  }

  @Nested
  class OfUnstructured extends ErrorCorrelationContract {
    @Override
    protected ErrorCorrelation plugin() {
      return new Unstructured();
    }
  }
}
