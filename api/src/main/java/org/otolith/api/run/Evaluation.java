package org.otolith.api.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.StockData;
import org.otolith.api.model.ModelContext;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.ScalarFit;

/** A model worked out at one point. It has no standard errors. */
@ProviderType
public interface Evaluation {
  /** Returns the parts of the joint negative log-likelihood of data and states, with priors. */
  Map<String, Double> components();

  List<ParameterEstimate> parameters();

  List<Estimate> estimates();

  List<ScalarFit> scalarFits();

  List<CompositionFit> compositionFits();

  List<ProcessStep> processSteps();

  List<DataUse> dataUse();

  List<String> warnings();

  /** Returns a view that the model offered through {@link ModelContext#expose}. */
  <T> Optional<T> view(Class<T> type);

  /** Returns the data with each observation that the model fits drawn anew. */
  StockData simulate(RandomGenerator random);
}
