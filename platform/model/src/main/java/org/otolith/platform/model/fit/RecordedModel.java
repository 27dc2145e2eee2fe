package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.SeriesId;
import org.otolith.platform.engine.search.Box;
import org.otolith.platform.engine.tape.Recording;
import org.otolith.platform.engine.tape.StageLoad;
import org.otolith.platform.engine.tape.Tape;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Source;
import org.otolith.platform.model.build.Term;

/** A model on tape. Its variables are its coordinates and any sample sizes that may be revised. */
public final class RecordedModel {
  private final Recording recording = new Recording();
  private final Map<Integer, Coordinate> coordinates = new LinkedHashMap<>();
  private final Map<String, List<Integer>> sampleSizes = new HashMap<>();
  private final List<Double> starts = new ArrayList<>();
  private final List<Coordinate> idle = new ArrayList<>();
  private final Blueprint blueprint;
  private final Assembly assembly;
  private final List<Real> terms = new ArrayList<>();
  private final int[] stages;
  private final Tape tape;
  private final int[] fixedEffects;
  private final int[] randomEffects;

  /** Records a model, starting from a point where that has a value. */
  public RecordedModel(Blueprint blueprint, Map<String, Double> start) {
    this(blueprint, start, coordinate -> coordinate.role() == Role.INTEGRATED);
  }

  /** Records a model with another choice of which coordinates are random effects. */
  public RecordedModel(
      Blueprint blueprint, Map<String, Double> start, Predicate<Coordinate> random) {
    this.blueprint = blueprint;
    assembly = Assembly.build(blueprint, new Variables(start));
    for (Term term : assembly.ledger().terms()) {
      terms.add(term.value());
    }
    stages = new int[starts.size()];
    Arrays.fill(stages, Tape.NO_STAGE);
    coordinates.forEach(
        (variable, coordinate) ->
            stages[variable] =
                random.test(coordinate) ? Math.max(0, stage(coordinate.cell())) : Tape.NO_STAGE);
    Tape compiled = staged(terms, List.of());
    boolean[] used = compiled.usedVariables();
    boolean restage = false;
    for (int variable = 0; variable < used.length; variable++) {
      if (!used[variable] && coordinates.containsKey(variable)) {
        idle.add(coordinate(variable));
        restage |= stages[variable] != Tape.NO_STAGE;
        stages[variable] = Tape.NO_STAGE;
      }
    }
    tape = restage ? staged(terms, List.of()) : compiled;
    fixedEffects =
        coordinates.keySet().stream()
            .filter(variable -> used[variable] && stages[variable] == Tape.NO_STAGE)
            .sorted(
                Comparator.comparingInt(
                    variable ->
                        Objects.requireNonNullElse(
                            coordinate(variable).cell().year(), Integer.MIN_VALUE)))
            .mapToInt(Integer::intValue)
            .toArray();
    randomEffects =
        IntStream.range(0, stages.length)
            .filter(variable -> stages[variable] != Tape.NO_STAGE)
            .toArray();
  }

  public Assembly assembly() {
    return assembly;
  }

  /** Returns the tape of the objective's terms, in the ledger's order. */
  public Tape tape() {
    return tape;
  }

  /** Returns a tape of some outputs, with the objective's terms too if there are random effects. */
  public Tape tapeOf(List<Real> outputs) {
    return randomEffects.length > 0 ? staged(terms, outputs) : compile(List.of(), outputs);
  }

  /** Returns a tape of any terms and outputs, on which no variable is a random effect. */
  public Tape compile(List<Real> summands, List<Real> outputs) {
    return recording.compile(summands, outputs);
  }

  /** Returns a tape of the objective's terms, then some more, and some outputs. */
  public Tape tapeOf(List<Real> moreTerms, List<Real> outputs) {
    return staged(Stream.concat(terms.stream(), moreTerms.stream()).toList(), outputs);
  }

  /** Returns the variables that the search moves, in order of year. Do not change the array. */
  public int[] fixedEffects() {
    return fixedEffects;
  }

  /** Returns the variables that are integrated out. Do not change the array. */
  public int[] randomEffects() {
    return randomEffects;
  }

  /** Returns the coordinates that the objective does not depend on, which stay at their starts. */
  public List<Coordinate> idle() {
    return idle;
  }

  public Coordinate coordinate(int variable) {
    return Objects.requireNonNull(coordinates.get(variable));
  }

  /** Returns the variables that hold a series' sample sizes. */
  int[] sampleSizes(SeriesId series) {
    return sampleSizes.getOrDefault(series.path(), List.of()).stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns every variable's starting value. */
  public double[] start() {
    return starts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the bounds of the fixed effects. */
  public Box box() {
    Box box = new Box(new double[fixedEffects.length], new double[fixedEffects.length]);
    for (int i = 0; i < fixedEffects.length; i++) {
      box.lower()[i] = coordinate(fixedEffects[i]).lower();
      box.upper()[i] = coordinate(fixedEffects[i]).upper();
    }
    return box;
  }

  /** Returns the coordinates' values by label, given every variable's. */
  public Map<String, Double> point(double[] variables) {
    Map<String, Double> point = new LinkedHashMap<>();
    coordinates.forEach(
        (variable, coordinate) -> point.put(coordinate.label(), variables[variable]));
    return point;
  }

  /** Compiles the ledger's terms, each due in its year, with any that follow them. */
  private Tape staged(List<Real> summands, List<Real> outputs) {
    List<Term> known = assembly.ledger().terms();
    int[] due = new int[summands.size()];
    Arrays.setAll(due, k -> k < known.size() ? stage(known.get(k).cell()) : Tape.NO_STAGE);
    Tape compiled = recording.compile(summands, outputs, stages, due);
    if (Arrays.stream(stages).anyMatch(stage -> stage != Tape.NO_STAGE)) {
      WidthLimit.check(StageLoad.of(compiled), blueprint);
    }
    return compiled;
  }

  /** A cell's stage is its year, or the nearest of the model's years. */
  private int stage(Cell cell) {
    Years years = blueprint.years();
    Integer year = cell.year();
    return year == null ? Tape.NO_STAGE : Math.max(0, Math.min(year, years.last()) - years.first());
  }

  private final class Variables implements Source {
    private final Map<String, Double> start;

    Variables(Map<String, Double> start) {
      this.start = start;
    }

    @Override
    public Real coordinate(Coordinate coordinate) {
      coordinates.put(starts.size(), coordinate);
      double given =
          start.isEmpty() ? Double.NaN : start.getOrDefault(coordinate.label(), Double.NaN);
      return variable(
          Double.isFinite(given)
              ? Math.max(coordinate.lower(), Math.min(coordinate.upper(), given))
              : coordinate.start());
    }

    @Override
    public Real sampleSize(SeriesId series, double size) {
      sampleSizes.computeIfAbsent(series.path(), path -> new ArrayList<>()).add(starts.size());
      return variable(size);
    }

    private Real variable(double value) {
      starts.add(value);
      return recording.variable(value);
    }
  }
}
