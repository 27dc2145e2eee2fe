package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.math.Real;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Continuation;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.IndividualFit;
import org.otolith.platform.engine.tape.Recording;
import org.otolith.platform.input.tables.FurtherColumns;

/** One build of a process model: the context that it is handed, and what came of it. */
public final class Assembly implements ModelContext {
  private final Ledger ledger;
  private final Blueprint blueprint;
  private final StockData data;
  private final Fields fields;
  private final List<ScalarObservations> scalars = new ArrayList<>();
  private final List<CompositionObservations> compositions = new ArrayList<>();
  private final Map<Class<?>, Supplier<?>> views = new HashMap<>();
  private final Map<Row, Function<RandomGenerator, Row>> otherDraws = new LinkedHashMap<>();
  private final List<Supplier<IndividualFit>> individuals = new ArrayList<>();
  private final List<Map<String, Double>> otherStarts = new ArrayList<>();
  private final List<Fallback> fallbacks = new ArrayList<>();
  private final Map<String, CovariateStates> covariates = new LinkedHashMap<>();
  private @Nullable List<Assumption> assumptions;

  Assembly(Blueprint blueprint, Source source) {
    this.blueprint = blueprint;
    ledger = new Ledger(blueprint, source);
    data =
        fromData("data", StockData.class, () -> withinYears(blueprint.data(), blueprint.years()));
    fields = new Fields(this, ledger);
  }

  /**
   * Builds the model that a blueprint names.
   *
   * @throws InputException with every problem that the build met
   */
  public static Assembly build(Blueprint blueprint, Source source) {
    Assembly assembly = new Assembly(blueprint, source);
    Ledger ledger = assembly.ledger;
    Settings file = blueprint.settings();
    try {
      file.service("population", ProcessModel.class)
          .build(assembly, file.child("population"), file.child("fleets"));
      if (file.has("covariates")) {
        // Those that act on nothing are fitted too, so that AIC can test their effect.
        file.child("covariates").keys().forEach(assembly::covariate);
      }
      if (ledger.problems.isEmpty()) {
        WindowMeans.report(ledger);
      }
    } catch (InputException e) {
      ledger.problems.addAll(e.problems());
    } catch (Recording.TooLargeException e) {
      ledger.reject(file.location(), "too large: " + e.getMessage());
    } catch (RuntimeException e) {
      // A build that goes on after rejected input may well trip over it.
      InputException.throwIfAny(ledger.problems);
      throw e;
    }
    InputException.throwIfAny(ledger.problems);
    for (String label : blueprint.held().keySet()) {
      if (!ledger.declares(label)) {
        throw new InputException(file.location(), "the model has no parameter '" + label + "'");
      }
    }
    return assembly;
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public Ledger ledger() {
    return ledger;
  }

  Fields fields() {
    return fields;
  }

  public List<ScalarObservations> scalars() {
    return scalars;
  }

  public List<CompositionObservations> compositions() {
    return compositions;
  }

  public List<CovariateStates> covariates() {
    return List.copyOf(covariates.values());
  }

  /** Returns the fits to single fish, in a build from constants. */
  public List<IndividualFit> individualFits() {
    return individuals.stream().map(Supplier::get).filter(fit -> !fit.points().isEmpty()).toList();
  }

  /** Returns what {@link #alsoStartFrom} was given. */
  public List<Map<String, Double>> otherStarts() {
    return otherStarts;
  }

  /** Returns what {@link #fallBackOn} was given. */
  public List<Fallback> fallbacks() {
    return fallbacks;
  }

  public <T> Optional<T> view(Class<T> type) {
    return Optional.ofNullable(views.get(type)).map(view -> type.cast(view.get()));
  }

  /** Returns the data with each observation drawn anew, in a build from constants. */
  public StockData simulate(RandomGenerator random) {
    Map<Row, List<Row>> replacements = new HashMap<>();
    scalars.forEach(series -> series.simulate(random, replacements));
    compositions.forEach(series -> series.simulate(random, replacements));
    otherDraws.forEach((row, draw) -> replacements.put(row, List.of(draw.apply(random))));
    List<Table> tables = new ArrayList<>();
    for (Table table : blueprint.data().tables().values()) {
      List<Row> rows = new ArrayList<>();
      table.rows().forEach(row -> rows.addAll(replacements.getOrDefault(row, List.of(row))));
      tables.add(table.withRows(rows));
    }
    return StockData.of(tables);
  }

  public List<DataUse> dataUse() {
    return ledger.usage.summary(blueprint);
  }

  /** Returns what the finished build took for granted about the data. */
  public List<Assumption> assumptions() {
    if (assumptions == null) {
      assumptions = gatherAssumptions();
    }
    return assumptions;
  }

  private List<Assumption> gatherAssumptions() {
    List<Assumption> all = new ArrayList<>();
    List<Problem> asides = blueprint.data().asides();
    for (Problem note : Stream.concat(data.notes().stream(), asides.stream()).distinct().toList()) {
      String file = note.location().file().replaceFirst(".*[/\\\\]", "");
      FurtherColumns.unnamed(note, blueprint.settings())
          .map(rest -> Assumption.of(Assumption.Kind.INTERPRETED, "", rest.cause(), ""))
          .map(
              each -> each.changedBy(file, "").at(note.location()).material(!asides.contains(note)))
          .ifPresent(all::add);
    }
    List<String> lacking = blueprint.settings().texts("approximation");
    if (!lacking.isEmpty()) {
      all.add(
          Assumption.of(
                  Assumption.Kind.DROPPED,
                  "",
                  "This model",
                  "only approximates the assessment that it was imported from, since it lacks "
                      + String.join("; ", lacking))
              .at(blueprint.settings().location("approximation"))
              .changedBy(
                  "approximation", "Remove the key approximation once that no longer matters.")
              .material(true));
    }
    all.addAll(ledger.assumptions);
    all.addAll(ledger.usage.assumptions(blueprint));
    return Assumption.merged(all);
  }

  /** Returns the material assumptions, and every other warning of the build. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Assumption each : assumptions()) {
      if (each.material()) {
        warnings.add(each.message());
      }
    }
    warnings.addAll(ledger.warnings());
    return warnings;
  }

  @Override
  public StockData data() {
    return data;
  }

  @Override
  public Years years() {
    Years fitted = fittedYears();
    return new Years(fitted.first(), fitted.last() + ledger.source.yearsToCome());
  }

  @Override
  public Years fittedYears() {
    return blueprint.years();
  }

  @Override
  public Continuation continuation() {
    return new Onward(ledger, fields, compositions);
  }

  @Override
  public String unit(String of) {
    return blueprint.settings().child("units").text(of);
  }

  @Override
  public Real parameter(Settings settings, String key, Parameter defaults) {
    return field(settings, key, defaults, Domain.NONE).at(Cell.ALL);
  }

  @Override
  public ParameterField field(
      Settings settings,
      String key,
      Function<Cell, Parameter> defaults,
      Domain domain,
      Set<Domain.Axis> apart) {
    return fields.of(
        new Field.Request(settings.path(key), Layers.of(settings, key), defaults, domain, apart));
  }

  @Override
  public void reject(Problem problem) {
    ledger.problems.add(problem);
  }

  @Override
  public StateProcess process(String name, Settings settings) {
    return new States(ledger, name, settings);
  }

  @Override
  public Optional<CovariateProcess.Values> covariate(String name) {
    if (!blueprint.settings().has("covariates")) {
      return Optional.empty();
    }
    Settings all = blueprint.settings().child("covariates");
    return all.keys().stream()
        .filter(key -> new CovariateColumn(key).equals(new CovariateColumn(name)))
        .findFirst()
        .map(key -> covariates.computeIfAbsent(key, own -> new CovariateStates(this, all, own)));
  }

  @Override
  public ScalarSeries scalarSeries(TableLayout table, String fleet, Settings settings) {
    scalars.add(
        new ScalarObservations(this, ledger, new SeriesRows(ledger, table, fleet, settings)));
    return scalars.get(scalars.size() - 1);
  }

  @Override
  public CompositionSeries compositionSeries(
      TableLayout table, String fleet, Settings settings, List<String> sexes, List<Double> bins) {
    Optional<CompositionSeries> known = ledger.source.knownSeries(settings.path());
    if (known.isPresent()) {
      return known.get();
    }
    compositions.add(
        blueprint.readings().series(this, ledger, table, fleet, settings, sexes, bins));
    return compositions.get(compositions.size() - 1);
  }

  @Override
  public void observe(String component, Row row, Real negativeLogLikelihood) {
    ledger.usage.use(row);
    ledger
        .terms()
        .add(
            new Term(
                component,
                Term.Kind.OBSERVATION,
                row.cell(),
                row.location(),
                negativeLogLikelihood));
  }

  @Override
  public void observe(
      String component,
      Row row,
      Real negativeLogLikelihood,
      String column,
      ToDoubleFunction<RandomGenerator> draw) {
    observe(component, row, negativeLogLikelihood);
    // One row may hold several observations, in columns of their own.
    Function<RandomGenerator, Row> earlier = otherDraws.getOrDefault(row, random -> row);
    otherDraws.put(row, random -> earlier.apply(random).with(column, draw.applyAsDouble(random)));
  }

  @Override
  public void use(Row row) {
    ledger.usage.use(row);
  }

  @Override
  public void show(Supplier<IndividualFit> fit) {
    individuals.add(fit);
  }

  @Override
  public void penalise(String component, Real term) {
    ledger.terms().add(new Term(component, Term.Kind.PRIOR, Cell.ALL, Location.NONE, term));
  }

  @Override
  public void assume(Assumption assumption) {
    ledger.assume(assumption);
  }

  @Override
  public <T> T fromData(String name, Class<T> type, Supplier<T> reading) {
    return blueprint.readings().once(ledger, name, type, reading);
  }

  @Override
  public void report(Quantity quantity, Cell cell, Real value) {
    ledger.derived().add(new Ledger.Derived(quantity, cell, value));
  }

  @Override
  public <T> void expose(Class<T> type, Supplier<T> view) {
    views.put(type, view);
  }

  @Override
  public void alsoStartFrom(Map<String, Double> values) {
    otherStarts.add(Map.copyOf(values));
  }

  @Override
  public void fallBackOn(Settings settings, String key, String yaml, String why) {
    if (!settings.isGiven(key)) {
      fallbacks.add(new Fallback(settings.path(key), yaml, why));
    }
  }

  @Override
  public void warn(String message) {
    ledger.warnings().add(message);
  }

  private static StockData withinYears(StockData data, Years years) {
    List<TableLayout> dated = new ArrayList<>(TableLayout.OBSERVATIONS);
    dated.add(TableLayout.EFFORT);
    Map<String, Table> tables =
        new HashMap<>(data.withoutDeclaredIn(year -> !years.contains(year)).tables());
    for (TableLayout layout : dated) {
      if (tables.containsKey(layout.name())) {
        tables.put(layout.name(), data.table(layout).filter(row -> years.contains(row.year())));
      }
    }
    return new StockData(tables, data.hashes(), data.notes(), List.of(), data.declared());
  }
}
