package org.otolith.api.harvest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.harvest.RecruitmentScenario.Scenario;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Draws;
import org.otolith.api.model.Horizon;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Dynamics;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Run;

/**
 * What is left to chance in a stock's futures: recruitment, and each other process of its model,
 * unless the user holds it. A future's chance depends only on its number, so every option or policy
 * meets the same. Safe to use from several threads.
 */
public final class Prospects {
  /** The key that holds processes. */
  public static final Option HOLD =
      Option.listOf(
          Option.text(
              "hold",
              "Processes that take their expected values in the years to come, instead of going"
                  + " on: each by its path in the model file, the start or the end of that, or"
                  + " all."));

  /** The key of a scenario, in an analysis's options and under a model file's management. */
  public static final Option RECRUITMENT =
      Option.service(
          "recruitment",
          "What recruitment will be like; by default as the model file's management says, or else"
              + " the model's own process.",
          RecruitmentScenario.class);

  private static final String OF_RECRUITS = "population.recruitment";

  private static final Scenario OWN =
      new Scenario() {
        @Override
        public Future draw(Outset stock, int years, RandomGenerator random) {
          return Future.own(stock, Draws.normals(random, years));
        }

        @Override
        public Future median(Outset stock, int years, IntFunction<RandomGenerator> streams) {
          return Future.own(stock, new double[years]);
        }

        @Override
        public boolean followsModel() {
          return true;
        }
      };

  private final Run run;
  private final Horizon expected;
  private final List<String> processes;
  private final List<String> othersGoingOn;
  private final boolean holdsRecruits;
  private final boolean viewOnly;
  private final Optional<Settings> chosen;
  private final Scenario scenario;

  /**
   * Fits the scenario, and finds the processes.
   *
   * @param stocks one or more versions of the stock
   * @param options those that have {@link #HOLD}
   * @param chosen the settings that have {@link #RECRUITMENT}; none for the model's own process
   * @throws InputException if something is held that is no process
   */
  public Prospects(
      Run run, List<Outset> stocks, Settings options, Optional<Settings> chosen, int years) {
    this.run = run;
    this.chosen = chosen;
    List<String> held = options.texts(HOLD.name());
    expected = new Horizon(years, Optional.empty(), Set.copyOf(held));
    List<String> others =
        stocks
            .get(0)
            .carriedOn(expected, false)
            .outlook()
            .map(Dynamics.Outlook::processes)
            .orElse(List.of());
    processes = Stream.concat(Stream.of(OF_RECRUITS), others.stream()).distinct().toList();
    for (String name : held) {
      if (processes.stream().noneMatch(process -> Horizon.names(name, process))) {
        throw new InputException(
            options.location(HOLD.name()),
            "hold names '%s', which is no process of this stock; they are %s"
                .formatted(name, String.join(", ", processes)));
      }
    }
    othersGoingOn = goingOn().stream().filter(name -> !name.equals(OF_RECRUITS)).toList();
    holdsRecruits = expected.holds(OF_RECRUITS);
    viewOnly = stocks.get(0).outlook().isEmpty() && stocks.get(0).process().isPresent();
    scenario =
        chosen
            .map(
                holder ->
                    holder
                        .service(RECRUITMENT.name(), RecruitmentScenario.class)
                        .fit(stocks, holder.child(RECRUITMENT.name())))
            .orElse(OWN);
  }

  /** Returns the settings whose scenario holds: the user's, or else the model file's. */
  public static Optional<Settings> scenarioOf(Settings options, Settings modelFile) {
    if (options.has(RECRUITMENT.name()) && options.isGiven(RECRUITMENT.name())) {
      return Optional.of(options);
    }
    return Optional.of(modelFile)
        .filter(file -> file.has("management"))
        .map(file -> file.child("management"))
        .filter(management -> management.has(RECRUITMENT.name()));
  }

  /** Returns the scenario of recruitment. */
  public Scenario scenario() {
    return scenario;
  }

  /** Returns the scenario's service; none for the model's own process. */
  public Optional<RecruitmentScenario> service() {
    return chosen.map(holder -> holder.service(RECRUITMENT.name(), RecruitmentScenario.class));
  }

  /** Returns whether any process but recruitment's own goes on. */
  public boolean othersGoOn() {
    return !othersGoingOn.isEmpty();
  }

  /** Returns a stock whose processes all take their expected values. */
  public Outset expected(Outset stock) {
    return stock.carriedOn(expected, false);
  }

  /** Returns a stock in one future of its processes, as {@link Outset#carriedOn} does. */
  public Outset carriedOn(Outset stock, int future, boolean observed) {
    Optional<RandomGenerator> chance = Optional.of(run.random("processes", future));
    return stock.carriedOn(new Horizon(expected.years(), chance, expected.held()), observed);
  }

  /** Returns one future of recruitment for a stock that has been carried on. */
  public Future recruitment(Outset stock, RandomGenerator random) {
    return holdsRecruits
        ? medianRecruitment(stock)
        : scenario.draw(stock, expected.years(), random);
  }

  /** Returns the median recruitment of such a stock. */
  public Future medianRecruitment(Outset stock) {
    return scenario.median(stock, expected.years(), i -> run.random("typical recruitment", i));
  }

  /** Returns the names of the processes that go on. */
  public List<String> goingOn() {
    return processes.stream().filter(process -> !expected.holds(process)).toList();
  }

  /** Returns the names of those that are held. */
  public List<String> held() {
    return processes.stream().filter(expected::holds).toList();
  }

  /** Returns a sentence on the scenario of recruitment. */
  public String recruitmentInWords() {
    if (chosen.isEmpty()) {
      return "Recruitment follows the model's own process.";
    }
    String summary = service().orElseThrow().description().summary();
    return summary
        + " That is "
        + chosen.get().path(RECRUITMENT.name())
        + ": "
        + scenarioText()
        + ".";
  }

  /** Returns a sentence or two on which processes go on, and which are held. */
  public String processesInWords() {
    List<String> sentences = new ArrayList<>();
    if (!goingOn().isEmpty()) {
      sentences.add("These processes go on in each future: " + String.join(", ", goingOn()) + ".");
    }
    if (!held().isEmpty()) {
      sentences.add("These are held at their expected values: " + String.join(", ", held()) + ".");
    }
    if (viewOnly) {
      sentences.add(
          "This model does not offer its own cycle, so any other process of it is left out.");
    }
    return String.join(" ", sentences);
  }

  /**
   * Returns warnings of random walks that go on too far, and of recruitment unlike that of late.
   *
   * @param best the stock at the fit's estimates
   * @param years how long they go on
   */
  public List<String> warnings(FitResult fit, Outset best, int years) {
    List<String> warnings = new ArrayList<>();
    if (scenario.followsModel() && !holdsRecruits) {
      RandomWalks.ofRecruitment(expected(best), years).ifPresent(warnings::add);
      RecentRecruitment.unlikeProcess(best).ifPresent(warnings::add);
    }
    RandomWalks.among(othersGoingOn, fit, years).ifPresent(warnings::add);
    return warnings;
  }

  /** Returns the keys that {@code result.json} has on all this. */
  public Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("recruitment", chosen.isPresent() ? scenarioText() : "fitted");
    tree.put("processes", goingOn());
    tree.put("held", held());
    return tree;
  }

  private String scenarioText() {
    Settings settings = chosen.orElseThrow().untracked().child(RECRUITMENT.name());
    StringJoiner given = new StringJoiner(", ", " (", ")").setEmptyValue("");
    settings.keys().stream()
        .filter(key -> !key.equals("type") && settings.isGiven(key))
        .forEach(key -> given.add(key + " " + settings.yaml(key)));
    return settings.text("type") + given;
  }
}
