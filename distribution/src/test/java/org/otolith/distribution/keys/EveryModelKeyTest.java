package org.otolith.distribution.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.StockData;
import org.otolith.api.model.ParameterOptions;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Option;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.ModelFile;
import org.otolith.platform.model.build.WindowMeans;
import org.otolith.platform.testkit.TestPlugins;

/** Each key of a model file changes the result, or Otolith says why not. See {@link KeyWalk}. */
class EveryModelKeyTest {
  private static final TestPlugins PLUGINS = TestPlugins.onClassPath();

  /**
   * These choose the format and the tables, before there is a model, or how it is peeled or
   * forecast.
   */
  private static final Set<String> OF_OTHER_TESTS =
      Set.of("format", "data", "peel_by", "management", "approximation");

  /** These show only in a fit. */
  static final Set<String> OF_FITTING = Set.of("search", "reweighting", "bias_correction");

  private static final TrialValues VALUES =
      new TrialValues(
          """
          name:TEXT weight:TEXT numbers:TEXT length:TEXT = one | two
          first_year last_year = 2003 | 2004
          parameters:MAP = spread | unused
          fleet:TEXT = other
          fishing_of:TEXT selectivity_of:TEXT = fishery
          selectivity_reference:NUMBER = 2
          added_mortality:TEXT column:TEXT times_column:TEXT vulnerable:TEXT weight_column:TEXT discard_weight_column:TEXT retained_weight_column:TEXT retention_column:TEXT = share | rate
          estimated_biology:MAP = rate | maturity
          TimeVariation:random-walk = correlation: estimate
          sum_of:LIST = [fishery]
          where:MAP = gear
          sd_column:TEXT precision_column:TEXT = trust
          fleets.catch.sd_factors.column fleets.index.sd_factors.column = gear | kit
          factors:MAP = old
          fleets.catch.sd_factors fleets.index.sd_factors = {column: gear, factors: {old: estimate, new: estimate}}
          seasons:MAP = wet
          areas:MAP = north
          moves:MAP = out
          observations:MAP = further
          components:MAP = north
          Observation:spawning-components = components: {north: {}, middle: {}, south: {}}
          length:NUMBER = 4 | 4.1
          seasons:LIST after:LIST = [wet] | [dry] | [wet, dry]
          areas:LIST = [north] | [south] | [north, south]
          from:TEXT = north | east
          to:TEXT = south | east
          catch_of:TEXT = fishery
          classes:LIST = [10, 20, 30, 40, 50, 60]
          highest:NUMBER = 0.0001 | 0.001
          steps:INTEGER = 1 | 2
          # A survey samples as the first season starts, and a catch too large for the stock ends at once.
          default:fleets.seasons = [wet]
          default:Fishing:from-catch.steps = 1 | 2
          covariates:MAP = one
          covariates.from = 1995 | 2000
          in_area:MAP = south
          stocks:MAP = first
          home:TEXT = north | south
          f_at:NUMBER = 3 | 30
          effects:MAP = first
          TimeVariation:sum = effects: {first: deviations}
          TimeVariation:bounded = by: deviations, upper: 50
          TimeVariation:bounded.lower = 0.01
          TimeVariation:bounded.upper = 40 | 60
          default:Selectivity:free.scale = log
          closed_years:LIST = [2003] | [2004]
          means:MAP = recent
          means.quantity = numbers | fishing_mortality
          means.fleet = fishery | survey
          means.years = [2002, 2004]
          means.last = 2
          means.sex = male
          means.bins = [1, 3] | [10, 30]
          where:TEXT = old | new
          timing:ANY = 0.25 | 0.75
          years:LIST default:fleets.years = [2001, 2006]
          ages:LIST fbar_ages:LIST = [1, 4] | [2, 5]
          lengths:LIST fbar_lengths:LIST = [10, 40] | [20, 50]
          full:LIST = [1] | [3, 4] | [10] | [30, 40]
          oldest:NUMBER flat_from:NUMBER = 3 | 30
          pool_below:NUMBER = 2 | 20
          pool_above:NUMBER = 3 | 30
          default:fleets.age_comp.weighting default:fleets.length_comp.weighting = {type: fixed}
          male_rate:NUMBER = 0.3
          least_increment:NUMBER = 8 | 12
          selectivity_from:MAP retention_from:MAP = 1990 | 2004 | 2050
          from:INTEGER to:INTEGER = 1990 | 2003 | 2050
          starts:LIST = [2004] | [1990] | [2050] | [2003, 2005]
          # The keys of any parameter.
          in-every-form = NaturalMortality:estimated.rate
          inspected = intensity | catchability
          parameter = estimate | 0.4 | {shared: spread} | {by_sex: true} | {groups: [1, 3]} | {varies: random-walk} | {value: 0.4, varies: deviations} | {varies: {type: blocks, starts: [2004]}} | {varies: yearly} | data
          parameter.value parameter.start parameter.times = 0.45
          parameter.for = 0.35
          parameter.lower = 0.0123
          parameter.upper = 0.987
          parameter.phase = 4
          default:fleets.index.relative_to = highest
          # Free fishing is yearly unasked.
          default:parameter.varies = {type: yearly}
          parameter.shared = spread | alone
          parameter.groups = [1, 3] | [10, 30]
          for:MAP = male | 3 | 2001 | 2004
          Prior:beta = mean: 0.3, sd: 0.1
          Recruitment:beverton-holt Recruitment:beverton-holt-alpha-beta Recruitment:hockey-stick Recruitment:ricker Recruitment:ricker-steepness = lag: 0 | lag: 2
          InitialAbundance:equilibrium = sd: 0.3 | f: 0.3
          WeightingScheme:chi-square WeightingScheme:mcallister-ianelli WeightingScheme:pearson-variance = form: proportional | form: saturating, alpha: 0.5
          # Keys that these recruitments share but cannot use, and one that these data never let matter.
          never = Recruitment:ar1.earlier_spawners | Recruitment:mean.earlier_spawners | Recruitment:random-walk.earlier_spawners | Recruitment:random-walk.first_free | Recruitment:random-walk.bias_adjustment | Recruitment:ar1.lag | Recruitment:mean.lag | Recruitment:random-walk.lag | Recruitment:random-walk.sum_to_zero | ProcessModel:age-structured.zero_weights | ProcessModel:size-structured.zero_weights
          Prior:then = max_age: 20 | linf_cm: 50, k: 0.2
          """);

  private static final String AGES =
      """
      format: 1
      parameters: {spread: {start: 0.3}}
      population:
        type: age-structured
        recruitment: {type: mean, sd: {shared: spread}}
      fleets:
        fishery: {fishing: free, selectivity: logistic, catch: {unit: weight}, age_comp: {}}
        survey: {selectivity: logistic, index: {unit: numbers, sd: {shared: spread}}, age_comp: {}}
      """;

  private static final String AGES_WITH_GROWTH =
      """
      format: 1
      parameters: {spread: {start: 0.3}}
      population:
        type: age-structured
        natural_mortality: estimated
        growth: {}
        ageing_error: data
        survival_error: {sd: {shared: spread}}
        recruitment: {type: beverton-holt, sd: {shared: spread}}
      fleets:
        fishery:
          {fishing: effort, selectivity: logistic, catch: {unit: weight}, index: {unit: weight}, length_comp: {}}
        survey: {index: {unit: weight}, age_comp: {}}
      process_errors: integrate
      """;

  private static final String IN_PARTS =
      """
      format: 1
      parameters: {spread: {start: 0.3}}
      population:
        type: age-structured
        seasons: {wet: {length: 4}, dry: {length: 8}}
        areas: {north: {}, south: {}, east: {}}
        movement: {moves: {out: {from: north, to: south}}}
        growth: {}
        initial_abundance: equilibrium
        recruitment: {type: mean, sd: {shared: spread}}
      fleets:
        fishery:
          fishing: from-catch
          retention: logistic
          discard_mortality: 0.5
          catch: {unit: weight}
          index: {unit: weight, sd: {shared: spread}}
          age_comp: {}
          length_comp: {}
        survey: {index: {unit: numbers}}
      """;

  private static final String SIZES =
      """
      format: 1
      parameters: {spread: {start: 0.3}}
      population:
        type: size-structured
        recruitment: {type: ricker, sd: {shared: spread}}
      fleets:
        fishery: {fishing: free, selectivity: logistic, catch: {unit: numbers}, length_comp: {}}
        survey: {index: {unit: numbers, sd: {shared: spread}}}
      """;

  private static final String SIZES_WITHOUT_PROCESSES =
      """
      format: 1
      population:
        type: size-structured
        recruitment: {type: mean, sd: 0}
        seasons: {wet: {length: 4}, dry: {length: 8}}
        areas: {north: {}, south: {}}
        movement: {moves: {out: {from: north, to: south}}}
        recruit_sizes: {}
      fleets:
        fishery: {fishing: effort, seasons: dry, selectivity: logistic, catch: {unit: weight}}
        survey: {selectivity: logistic, length_comp: {}}
      """;

  private static final String TWO_STOCKS =
      """
      format: 1
      population:
        type: age-structured
        areas: {north: {}, south: {}}
        stocks:
          first: {home: north, movement: {moves: {out: {from: north, to: south}}}}
          second: {home: south}
      fleets:
        fishery: {fishing: free, areas: south, catch: {unit: weight}}
        survey: {areas: north, index: {unit: numbers}}
      """;

  private final KeyWalk walk = new KeyWalk(PLUGINS, VALUES);
  private final Set<String> processModels = new HashSet<>();

  @Test
  void eachKeyChangesTheModelOrIsWarnedOf() {
    walk("ages, one sex", AGES, SmallStock.of(false, false));
    walk("ages, two sexes, awkward data", AGES_WITH_GROWTH, SmallStock.of(true, true));
    walk("seasons, areas and discards", IN_PARTS, SmallStock.of(false, false));
    walk("sizes, two sexes", SIZES, SmallStock.of(true, false));
    walk(
        "sizes in seasons and areas, no process",
        SIZES_WITHOUT_PROCESSES,
        SmallStock.of(false, false));
    walkTheYearsOfAFleetWhoseCatchesEndEarly();
    walkTheVariationsOfSeveralGroups();
    walkEstimatedBiologyAndASumOfCatches(AGES);
    walkEstimatedBiologyAndASumOfCatches(SIZES);
    walkOneOfTwoStocks();
    walkTheMeanOfOneFleet();
    walkTheIndexOfAFisheryWithItsOwnPattern();
    assertThat(walk.failures()).as("of %s keys in %s trials", walk.keys(), walk.trials()).isEmpty();
    assertThat(PLUGINS.all(ProcessModel.class))
        .allMatch(each -> processModels.contains(each.description().id()), "has a context");
  }

  private void walkTheYearsOfAFleetWhoseCatchesEndEarly() {
    Specification model =
        PLUGINS
            .models()
            .parse(AGES, SmallStock.of(false, false))
            .with("fleets.fishery.catch.where.gear", "old");
    List<Option> years =
        model.settings().service("population", ProcessModel.class).fleetOptions().stream()
            .filter(key -> key.name().equals("years"))
            .toList();
    walk.walk(
        "catches that end early",
        new ModelAtAPoint(model),
        ModelFile.options(years).stream().filter(key -> key.name().equals("fleets")).toList());
  }

  private void walkTheIndexOfAFisheryWithItsOwnPattern() {
    Specification model =
        PLUGINS
            .models()
            .parse(AGES, SmallStock.of(false, false))
            .with("fleets.fishery.fishing.intensity", "{by_bin: true}")
            .with("fleets.fishery.index", "{unit: weight}");
    List<Option> index =
        model.settings().service("population", ProcessModel.class).fleetOptions().stream()
            .filter(key -> key.name().equals("index"))
            .map(
                key ->
                    Option.group(
                        "index",
                        "",
                        key.children().stream()
                            .filter(each -> each.name().equals("relative_to"))
                            .toArray(Option[]::new)))
            .toList();
    walk.walk(
        "a fishery's index",
        new ModelAtAPoint(model),
        ModelFile.options(index).stream().filter(key -> key.name().equals("fleets")).toList());
  }

  private void walkTheVariationsOfSeveralGroups() {
    String rate = "population.natural_mortality.rate";
    Specification model =
        PLUGINS
            .models()
            .parse(AGES, SmallStock.of(false, false))
            .with("population.natural_mortality", "{type: estimated, rate: {groups: [1, 3, 5]}}");
    Option varies =
        ParameterOptions.ALL.stream()
            .filter(key -> key.name().equals("varies"))
            .findAny()
            .orElseThrow();
    walk.walk("groups that vary", new ModelAtAPoint(model), rate + ".varies", "parameter", varies);
  }

  private void walkEstimatedBiologyAndASumOfCatches(String text) {
    Specification model =
        PLUGINS
            .models()
            .parse(text, SmallStock.withYearlyRates())
            .with("population.spawning.output", "biomass")
            .with("process_errors", "integrate")
            .with("population.natural_mortality", "{type: data, column: rate}")
            .with("fleets.fishery.catch.sd", "0.2")
            .with("fleets.other", "{fishing: free, catch: {unit: weight, sd: 0.1}}")
            .with(
                "fleets.both", "{catch: {unit: weight, fleet: survey, sum_of: [fishery, other]}}");
    ProcessModel process = model.settings().service("population", ProcessModel.class);

    List<Option> series =
        process.fleetOptions().stream()
            .filter(key -> Set.of("catch", "index").contains(key.name()))
            .map(
                key ->
                    Option.group(
                        key.name(),
                        "",
                        key.children().stream()
                            .filter(each -> Set.of("missing", "sum_of").contains(each.name()))
                            .toArray(Option[]::new)))
            .toList();
    walk.walk(
        "a sum, and empty cells",
        new ModelAtAPoint(model),
        ModelFile.options(series).stream().filter(key -> key.name().equals("fleets")).toList());
    for (Option key : process.description().options()) {
      if (key.name().equals("estimated_biology")) {
        walk.walk(
            "estimated biology",
            new ModelAtAPoint(model),
            "population." + key.name(),
            "ProcessModel:" + process.description().id(),
            key);
      }
    }
  }

  private void walkOneOfTwoStocks() {
    Specification model = PLUGINS.models().parse(TWO_STOCKS, SmallStock.of(false, false));
    Option stocks =
        model.settings().service("population", ProcessModel.class).description().options().stream()
            .filter(key -> key.name().equals("stocks"))
            .findAny()
            .orElseThrow();
    walk.walk(
        "two stocks",
        new ModelAtAPoint(model),
        "population.stocks",
        "ProcessModel:age-structured",
        stocks);
    walk.walk(
        "two stocks",
        new ModelAtAPoint(model),
        "fleets.survey.after_movement",
        "fleets",
        Option.flag("after_movement", ""));
  }

  private void walkTheMeanOfOneFleet() {
    Specification model =
        PLUGINS
            .models()
            .parse(AGES, SmallStock.of(false, false))
            .with("fleets.survey.selectivity.midpoint", "{varies: random-walk}")
            .with("means.selected", "{quantity: selectivity, fleet: survey}");
    walk.walk("a fleet's mean", new ModelAtAPoint(model), List.of(WindowMeans.OPTION));
  }

  private void walk(String context, String text, StockData data) {
    Specification model = PLUGINS.models().parse(text, data);
    ProcessModel process = model.settings().service("population", ProcessModel.class);
    processModels.add(process.description().id());
    List<Option> options =
        ModelFile.options(process.fleetOptions()).stream()
            .filter(key -> !OF_OTHER_TESTS.contains(key.name()) && !OF_FITTING.contains(key.name()))
            .toList();
    walk.walk(context, new ModelAtAPoint(model), options);
  }
}
