package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Settings;

/** A parameter's values by sex, year and group of bins. */
final class Field implements ParameterField {
  /** What a plugin asked for, with the user's settings. */
  record Request(
      String name,
      Layers layers,
      Function<Cell, Parameter> defaults,
      Domain domain,
      Set<Domain.Axis> apart) {}

  private final Fields fields;
  private final Ledger ledger;
  private final Request request;
  private final Partition partition;

  private final Real[][][] values;
  private final List<OneSex> targets = new ArrayList<>();
  private final Domain variesOver;
  private boolean yearsApart;
  private boolean leavesLevel;

  Field(Fields fields, ModelContext context, Ledger ledger, Request request) {
    this.fields = fields;
    this.ledger = ledger;
    this.request = request;
    partition = new Partition(ledger, request);

    variesOver = new Domain(partition.years, partition.sexes, partition.groups);
    values = new Real[Math.max(1, partition.sexes.size())][][];
    for (int s = 0; s < values.length; s++) {
      OneSex target = new OneSex(partition.sexes.isEmpty() ? null : partition.sexes.get(s));
      targets.add(target);
      values[s] =
          partition.years.isEmpty() || request.layers().inherited("varies").isEmpty()
              ? target.separately()
              : target.varied(context);
    }
  }

  @Override
  public Real at(Cell cell) {
    return values[sexOf(cell)][Partition.floor(partition.years, cell.year())][
        Partition.floor(partition.groups, cell.bin())];
  }

  @Override
  public Optional<Real> usual(Cell cell) {
    OneSex target = targets.get(sexOf(cell));
    int group = Partition.floor(partition.groups, cell.bin());
    return Optional.ofNullable(target.usual.get(group)).map(target.scale::natural);
  }

  private int sexOf(Cell cell) {
    return cell.sex() == null ? 0 : Math.max(0, partition.sexes.indexOf(cell.sex()));
  }

  @Override
  public Domain variesOver() {
    return variesOver;
  }

  Request request() {
    return request;
  }

  /** Returns whether some year has a parameter of its own. */
  boolean hasYearsApart() {
    return yearsApart;
  }

  /** Returns whether a variation takes its first value away from its level. */
  boolean leavesLevel() {
    return leavesLevel;
  }

  /** Returns whether its values differ along an axis. */
  boolean differsBy(Domain.Axis axis) {
    for (int s = 0; s < values.length; s++) {
      for (int y = 0; y < values[s].length; y++) {
        for (int g = 0; g < values[s][y].length; g++) {
          Real first =
              switch (axis) {
                case SEX -> values[0][y][g];
                case YEAR -> values[s][0][g];
                case BIN -> values[s][y][0];
              };
          if (first.value() != values[s][y][g].value()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Layers layers(Cell cell) {
    Layers layers = request.layers();
    boolean block = cell.year() != null && layers.inherited("varies").isPresent();
    layers = block ? layers.apartFromLevel() : layers;
    layers = cell.sex() == null ? layers : layers.narrow(cell.sex());
    layers = cell.bin() == null ? layers : layers.narrow(Row.format(cell.bin()));
    boolean named = cell.year() != null && !partition.groups.contains(cell.year().doubleValue());
    return named ? layers.narrow(String.valueOf(cell.year())) : layers;
  }

  /** Returns the natural value of a cell, as a new coordinate unless it is shared. */
  private Real declare(Cell cell) {
    Layers layers = layers(cell);
    Optional<Settings> sharing = layers.own("shared");
    yearsApart |= cell.year() != null;
    if (sharing.isPresent()) {
      fields.keys.ofShared(layers);
      return fields.shared(sharing.get(), request, request.defaults().apply(cell));
    }
    if (layers.own("from_data").isPresent() && layers.flag("from_data")) {
      ledger.reject(
          layers.location("from_data"), request.name() + " cannot be taken from the data");
    } else if (layers.own("times").isPresent()) {
      ledger.reject(layers.location("times"), "times goes with shared or from_data");
    }
    Definition definition = definition(cell);
    fields.keys.ofValue(layers, definition.isFixed());
    return definition.declare(cell);
  }

  private Definition definition(Cell cell) {
    return new Definition(ledger, request.name(), layers(cell), request.defaults().apply(cell));
  }

  /** Where a state starts. Most of a process's, which may be hundreds, start alike. */
  private record Start(Parameter defaults, double link) {
    boolean suits(Parameter other) {
      return defaults.scale() == other.scale()
          && defaults.start() == other.start()
          && defaults.lower() == other.lower()
          && defaults.upper() == other.upper();
    }
  }

  /** The values of one sex, or of both together. */
  private final class OneSex implements TimeVariation.Target {
    private final List<Cell> groups = new ArrayList<>();
    private final Map<Cell, Real> declared = new HashMap<>();
    private final Map<Integer, Real> usual = new HashMap<>();
    private final Scale scale;

    /** For each group whose years all have the same settings. */
    private final Map<Integer, Start> starts = new HashMap<>();

    OneSex(@Nullable String sex) {
      for (double bin : partition.groups) {
        groups.add(Cell.ALL.withSex(sex).withBin(bin));
      }
      if (groups.isEmpty()) {
        groups.add(Cell.ALL.withSex(sex));
      }
      scale =
          request
              .defaults()
              .apply(
                  partition.years.isEmpty()
                      ? groups.get(0)
                      : groups.get(0).withYear(partition.years.get(0)))
              .scale();
    }

    /** Returns a value for each group, and for each year if it differs by year. */
    Real[][] separately() {
      Real[][] natural = new Real[Math.max(1, years().size())][groups.size()];
      for (int y = 0; y < natural.length; y++) {
        for (int group = 0; group < groups.size(); group++) {
          natural[y][group] =
              declare(
                  years().isEmpty()
                      ? groups.get(group)
                      : groups.get(group).withYear(years().get(y)));
        }
      }
      return natural;
    }

    Real[][] varied(ModelContext context) {
      Settings owner = request.layers().inherited("varies").orElseThrow();
      Real[][] links =
          owner.service("varies", TimeVariation.class).vary(context, owner.child("varies"), this);
      Real level = declared.get(groups.get(0));
      leavesLevel |= level != null && level.value() != links[0][0].value();
      Real[][] natural = new Real[links.length][groups.size()];
      for (int y = 0; y < links.length; y++) {
        for (int group = 0; group < groups.size(); group++) {
          natural[y][group] = scale.natural(links[y][group]);
        }
      }
      return natural;
    }

    @Override
    public String name() {
      return request.name();
    }

    @Override
    public Scale scale() {
      return scale;
    }

    @Override
    public List<Integer> years() {
      return partition.years;
    }

    @Override
    public List<Cell> groups() {
      return groups;
    }

    @Override
    public double start(int group, int year) {
      Cell cell = groups.get(group).withYear(year);
      Parameter defaults = request.defaults().apply(cell);
      Start known = starts.get(group);
      if (known != null && known.suits(defaults)) {
        return known.link;
      }
      fields.keys.ofState(layers(cell));
      double link = new Definition(ledger, request.name(), layers(cell), defaults).start();
      if (known != null || namedYears(group).isEmpty()) {
        starts.put(group, new Start(defaults, link));
      }
      return link;
    }

    @Override
    public NavigableMap<Integer, Location> namedYears(int group) {
      NavigableMap<Integer, Location> named = new TreeMap<>();
      for (Settings names : layers(groups.get(group)).exceptions()) {
        for (String name : names.keys()) {
          if (name.matches("[0-9]{1,9}") && !partition.groupNames.contains(name)) {
            named.put(Integer.valueOf(name), names.location(name));
          }
        }
      }
      return named;
    }

    @Override
    public boolean isConstrained(int group) {
      Layers layers = layers(groups.get(group));
      return layers.own("value").isPresent()
          || layers.own("shared").isPresent()
          || Stream.of("lower", "upper", "prior")
              .anyMatch(key -> layers.inherited(key).isPresent());
    }

    @Override
    public Real level(int group) {
      return link(groups.get(group));
    }

    @Override
    public Real separate(int group, int year) {
      return link(groups.get(group).withYear(year));
    }

    @Override
    public void scattersAbout(int group, Real value) {
      usual.put(group, value);
    }

    private Real link(Cell cell) {
      Real link = declared.get(cell);
      if (link == null) {
        link = scale.link(declare(cell));
        declared.put(cell, link);
      }
      return link;
    }
  }
}
