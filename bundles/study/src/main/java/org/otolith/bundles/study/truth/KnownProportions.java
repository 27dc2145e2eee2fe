package org.otolith.bundles.study.truth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.StockData;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.run.Run;
import org.otolith.api.study.OperatingModel;
import org.otolith.api.study.SimulatedStock;

/** The operating model {@code proportions}: compositions with no population behind them. */
@Component(service = OperatingModel.class)
public final class KnownProportions implements OperatingModel {
  private static final String PATTERNS = "proportions";

  @Override
  public Description description() {
    return Description.of(
            "proportions",
            "Each year's true proportions at age are drawn from a given set, and sampled with a"
                + " known effective size. It tests weighting schemes without fitting a model.",
            Option.listOf(
                    Option.listOf(
                        Option.number(PATTERNS, "Lists of proportions, all of one length.")
                            .positive()))
                .required())
        .citing(
            "Truesdell, Bence, Syslo and Ebener (2017), Estimating multinomial effective sample"
                + " size in catch-at-age and catch-at-size models, section 2.4");
  }

  @Override
  public List<Option> samplingOptions() {
    return ProportionSampler.OPTIONS;
  }

  @Override
  public Simulator create(Run run, Settings settings, Map<String, Settings> designs) {
    List<double[]> patterns = patterns(settings);
    Map<String, ProportionSampler> samplers = new LinkedHashMap<>();
    designs.forEach(
        (name, design) ->
            samplers.put(
                name, new ProportionSampler(design, patterns, run.random("true sizes", 0))));
    return random -> new Draw(samplers, random.nextLong());
  }

  private record Draw(Map<String, ProportionSampler> samplers, long seed)
      implements SimulatedStock {
    @Override
    public Map<String, NavigableMap<Integer, Double>> truth() {
      return Map.of();
    }

    @Override
    public Observations sample(String design, RandomGenerator random) {
      CompositionFit series =
          Objects.requireNonNull(samplers.get(design)).sample(new SplittableRandom(seed), random);
      return new Observations(StockData.of(List.of()), List.of(series));
    }
  }

  private static List<double[]> patterns(Settings settings) {
    Settings lists = settings.child(PATTERNS);
    if (lists.keys().isEmpty()) {
      throw new InputException(lists.location(), lists.path() + " needs at least one list");
    }
    List<double[]> patterns = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    int bins = Math.max(2, lists.numbers(lists.keys().get(0)).size());
    for (String key : lists.keys()) {
      double[] logs = lists.numbers(key).stream().mapToDouble(Math::log).toArray();
      if (logs.length != bins) {
        String cause = " needs " + bins + " proportions, but has " + logs.length;
        problems.add(lists.location(key).problem(lists.path(key) + cause));
      }
      patterns.add(Vectors.softmax(logs));
    }
    InputException.throwIfAny(problems);
    return patterns;
  }
}
