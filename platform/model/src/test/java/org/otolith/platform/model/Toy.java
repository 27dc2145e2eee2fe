package org.otolith.platform.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.model.SeriesOptions;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;

/**
 * A process model of a few lines, with one survey and a lognormal index. It has the parameters
 * {@code a} and {@code b}, and the text {@code form}.
 */
public final class Toy {
  /** The survey's index, from 2001 on. */
  public static final List<Integer> INDEX = List.of(12, 9, 15, 14, 22, 19, 31, 26);

  private final Models models;

  /** What a toy builds with. */
  public record Parts(ModelContext context, Settings settings, ScalarSeries index) {
    /** Declares a positive parameter that starts at 1. */
    public Real positive(String key) {
      return context.parameter(settings, key, Parameter.positive(1));
    }
  }

  /** Returns the toy whose index is {@code a} in every year. */
  public static Toy constant() {
    return new Toy(
        parts -> {
          Real level = parts.positive("a");
          parts.index.fit("", row -> level);
        });
  }

  /** Returns the toy whose log index is a random walk of SD {@code a}, from a free first value. */
  public static Toy walk() {
    return new Toy(
        parts -> {
          Real sd = parts.context.parameter(parts.settings, "a", Parameter.standardDeviation(0.3));
          StateProcess process = parts.context.process("level", parts.settings);
          List<Real> levels = new ArrayList<>(List.of(process.free(Cell.ofYear(2001), 2)));
          for (int year = 2002; year <= parts.context.years().last(); year++) {
            levels.add(process.normal(Cell.ofYear(year), 2, levels.get(year - 2002), sd));
          }
          parts.index.fit("", row -> levels.get(row.year() - 2001).exp());
        });
  }

  public static ParameterEstimate parameter(Fit fit, String label) {
    return fit.result().parameters().stream()
        .filter(each -> each.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  public Toy(Consumer<Parts> equations) {
    List<Plugin> services = List.of(new Equations(equations), new Lognormal());
    models = new Models(new Services(services), new Silence(), 1);
  }

  public Models models() {
    return models;
  }

  /** Returns the model with some keys set, each as {@code key: yaml}. */
  public Specification model(String... changes) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < INDEX.size(); i++) {
      rows.add(Row.of("year", 2001 + i, "fleet", "survey", "value", INDEX.get(i)));
    }
    Specification model =
        models.parse(
            "format: 1\npopulation: toy\nfleets: {survey: {index: {}}}\n",
            StockData.of(List.of(new Table("index", List.of("year", "fleet", "value"), rows))));
    for (String change : changes) {
      String[] sides = change.split(": ", 2);
      model = model.with(sides[0], sides[1]);
    }
    return model;
  }

  public Fit fit(String... changes) {
    return models.fit(model(changes), FitOptions.labelled("toy"));
  }

  private record Equations(Consumer<Parts> body) implements ProcessModel {
    @Override
    public Description description() {
      return Description.of(
          "toy",
          "A toy.",
          Option.parameter("a", "One parameter."),
          Option.parameter("b", "Another."),
          Option.text("form", "Which equation.").orElse("usual"));
    }

    @Override
    public List<Option> fleetOptions() {
      return List.of(SeriesOptions.scalar("index", "The index."));
    }

    @Override
    public void build(ModelContext context, Settings population, Settings fleets) {
      Settings index = fleets.child("survey").child("index");
      body.accept(
          new Parts(context, population, context.scalarSeries(TableLayout.INDEX, "survey", index)));
    }
  }

  private record Lognormal() implements ScalarLikelihood, ScalarLikelihood.Density {
    @Override
    public Description description() {
      return Description.of("lognormal", "Normal logs.");
    }

    @Override
    public Density create(Parameters parameters, Settings settings) {
      return this;
    }

    @Override
    public Scale scale() {
      return Scale.LOG;
    }

    @Override
    public Optional<String> objection(double observed) {
      return Optional.empty();
    }

    @Override
    public double spreadOf(double cv) {
      return Math.sqrt(Math.log1p(cv * cv));
    }

    @Override
    public Real negativeLogLikelihood(double observed, Real predicted, Real spread) {
      return Real.of(Math.log(observed)).normalNll(predicted.log(), spread);
    }

    @Override
    public double residual(double observed, double predicted, double spread) {
      return Math.log(observed / predicted) / spread;
    }

    @Override
    public double observation(double residual, double predicted, double spread) {
      return predicted * Math.exp(residual * spread);
    }
  }

  private record Services(List<Plugin> plugins) implements Plugins {
    @Override
    public <T extends Plugin> List<T> all(Class<T> type) {
      return plugins.stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    public Origin origin(Plugin plugin) {
      return new Origin("toy", "1.0.0");
    }
  }

  private record Silence() implements Events {
    @Override
    public void post(Event event) {}

    @Override
    public <E extends Event> Subscription subscribe(Class<E> type, Consumer<? super E> listener) {
      return () -> {};
    }

    @Override
    public void checkCancelled() {}
  }
}
