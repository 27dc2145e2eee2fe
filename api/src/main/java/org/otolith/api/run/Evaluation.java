package org.otolith.api.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.StockData;
import org.otolith.api.model.ModelContext;
import org.otolith.api.result.Assumption;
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

  /** Returns every parameter and state. */
  List<ParameterEstimate> parameters();

  /** Returns every derived quantity. */
  List<Estimate> estimates();

  /** Returns each series of catches or index values beside its predictions. */
  List<ScalarFit> scalarFits();

  /** Returns each series of compositions beside its predictions. */
  List<CompositionFit> compositionFits();

  /** Returns each state's departure from what its process expected. */
  List<ProcessStep> processSteps();

  /** Returns how many rows of each table were read and used. */
  List<DataUse> dataUse();

  /** Returns what the model takes for granted about its data. */
  List<Assumption> assumptions();

  /** Returns what the model and its parts warned of, with the assumptions that are material. */
  List<String> warnings();

  /** Returns a view that the model offered through {@link ModelContext#expose}. */
  <T> Optional<T> view(Class<T> type);

  /** Returns the data with each observation that the model fits drawn anew. */
  StockData simulate(RandomGenerator random);
}
