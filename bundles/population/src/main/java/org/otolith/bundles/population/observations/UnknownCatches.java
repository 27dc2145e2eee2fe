package org.otolith.bundles.population.observations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.fleets.FishingRecord;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.stock.Frame;

/**
 * Says what became of each catch that the data do not give. It goes by the fleet's intensity, and
 * so holds for any way of fishing.
 */
public final class UnknownCatches {
  /** A fleet with less than this share of a year's catch may begin or end without a warning. */
  private static final double MINOR_SHARE = 0.1;

  private final ModelContext context;
  private final Model model;
  private final Frame frame;
  private final List<Fleet> fisheries;
  private final Past past;
  private final Fleet fleet;
  private final FishingRecord record;
  private final Settings settings;

  private UnknownCatches(ModelContext context, Model model, Past past, Fleet fleet) {
    this.context = context;
    this.past = past;
    this.model = model;
    this.fleet = fleet;
    frame = model.frame();
    fisheries = model.fleets().stream().filter(Fleet::fishes).toList();
    List<FleetData> all = model.fleets().stream().map(Fleet::data).toList();
    record =
        new FishingRecord(
            context, fleet.data(), all, cell -> model.rough().intensity(fleet.data(), cell));
    settings = fleet.data().settings();
  }

  public static void report(ModelContext context, Model model, Past past) {
    for (Fleet fleet : model.fleets()) {
      if (fleet.fishes()) {
        UnknownCatches unknown = new UnknownCatches(context, model, past, fleet);
        unknown.reportYears();
        unknown.reportAges();
      }
    }
  }

  private void reportYears() {
    Set<Integer> empty = new HashSet<>(record.unknownYears());
    for (Row row : record.allCatches()) {
      if (!row.has("catch") && !row.has("age")) {
        empty.add(row.year());
      }
    }
    for (int year = frame.fitted().first(); year <= frame.fitted().last(); year++) {
      List<Integer> sexes = new ArrayList<>();
      for (int sex = 0; sex < frame.sexCount(); sex++) {
        if (!record.hasCatch(year, sex)) {
          sexes.add(sex);
        }
      }
      boolean alike = sexes.size() == 2 && fleet.fishesIn(year, 0) == fleet.fishesIn(year, 1);
      for (int sex : alike ? List.of(0) : sexes) {
        Cell cell = (alike ? Cell.ALL : frame.cell(sex)).withFleet(fleet.name()).withYear(year);
        if (fleet.fishesIn(year, sex)) {
          context.assume(fished(year, sex).in(List.of(cell)));
        } else if (!hasNoEffort(year)) {
          context.assume(unfished(year, empty.contains(year)).in(List.of(cell)));
        }
      }
    }
  }

  private Assumption fished(int year, int sex) {
    if (fleet.data().catches().isEmpty()) {
      return of(Kind.FILLED, "is not fitted, so the model estimates it")
          .changedBy(settings.path("catch"), "To fit it, give " + settings.path("catch") + ".");
    }
    boolean solvedOnOtherSex = fleet.isSolved() && isCaught(year);
    if (fleet.isSolved() && !solvedOnOtherSex) {
      boolean follows =
          fleet.data().catchByYear().headMap(year).keySet().stream().anyMatch(this::isCaught);
      return of(
              Kind.CARRIED_OVER,
              "is unknown, so F there is "
                  + (follows
                      ? "that of the nearest earlier catch"
                      : settings.path("fishing") + ".earlier"))
          .changedBy("catch.csv", "If none was taken, give a catch of 0.")
          .material(true);
    }
    if (solvedOnOtherSex
        || (isFree() && frame.sexCount() == 2 && isBorrowed(year, sex, year, 1 - sex))) {
      return of(Kind.FILLED, "is unknown, so they are fished as hard as the other sex")
          .changedBy("catch.csv", "If none were taken, give them a catch of 0.")
          .material(true);
    }
    boolean carried =
        isFree() && frame.fitted().stream().anyMatch(other -> isBorrowed(year, sex, other, sex));
    if (!carried && record.isSummedIn(year)) {
      return of(
              Kind.FILLED,
              "is known only in a sum with other fleets', so the model estimates its share")
          .changedBy("catch.csv", "If it is known, give it in catch.csv.");
    }
    String key = isFree() ? settings.path("fishing") + ".missing_catch" : "catch.csv";
    String remedy = "If none was taken, give a catch of 0";
    return (carried
            ? of(Kind.CARRIED_OVER, "is unknown, so F there is that of a neighbouring year")
            : of(Kind.FILLED, "is unknown, so the model estimates it"))
        .changedBy(key, remedy + (isFree() ? ", or set " + key + " to closed." : "."))
        .material(true);
  }

  private boolean isCaught(int year) {
    double[] totals = fleet.data().catchByYear().get(year);
    return totals != null && totals[0] > 0;
  }

  /** Returns whether a cell has the very parameter of another, whose catch is given. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isBorrowed(int year, int sex, int fromYear, int fromSex) {
    return record.hasCatch(fromYear, fromSex)
        && fleet.intensity().orElseThrow().values().at(year, sex)[0]
            == fleet.intensity().orElseThrow().values().at(fromYear, fromSex)[0];
  }

  private Assumption unfished(int year, boolean empty) {
    Assumption zero = of(Kind.ZERO, "is not given, and is taken as 0");
    if (fleet.data().catches().isEmpty() || settings.has("fishing_of")) {
      return zero.changedBy("catch.csv", "If it fished then, give its catch.").material(empty);
    }
    if (isFree() && settings.child("fishing").text("missing_catch").equals("closed")) {
      String key = settings.path("fishing") + ".missing_catch";
      return zero.changedBy(key, "That is what " + key + " says.").material(empty);
    }
    if (isFree() && settings.child("fishing").numbers("closed_years").contains((double) year)) {
      String key = settings.path("fishing") + ".closed_years";
      return zero.changedBy(key, "That is what " + key + " says.");
    }
    if (fleet.data().catchByYear().containsKey(year)) {
      return zero.changedBy(
              "catch.csv",
              "Give that sex a catch of 0 to confirm it, or an empty catch if it is unknown.")
          .material(true);
    }
    String years = settings.path("years");
    if ((isFree() || fleet.isSolved()) && settings.has("years")) {
      return zero.changedBy(years, "That is what " + years + " says.");
    }
    boolean noneKnown = record.noCatchIsKnown(year);
    String remedy =
        "If it did not fish, give a catch of 0. If it did, give an empty catch"
            + (isFree() ? " or set " + years : fleet.isSolved() ? "" : " or its effort");
    String key = isFree() ? years : "catch.csv";
    if (noneKnown && fisheries.stream().allMatch(each -> nearestCatch(each, year, -1) == year)) {
      remedy += "; or start the model later, with first_year";
      key = "first_year";
    }
    boolean sampled = fleet.data().activeYears().contains(year);
    return zero.changedBy(key, remedy + ".")
        .material(empty || sampled || noneKnown || isMajorBeside(year));
  }

  /** Returns whether the fleet took much of the catch just before or just after a gap. */
  private boolean isMajorBeside(int year) {
    for (int step : new int[] {-1, 1}) {
      int beside = nearestCatch(fleet, year, step);
      double all = fisheries.stream().mapToDouble(each -> weight(each, beside, 0)).sum();
      if (weight(fleet, beside, 0) > MINOR_SHARE * all) {
        return true;
      }
    }
    return false;
  }

  /** Returns the nearest year, in one direction, whose catch is given; or else the year itself. */
  private static int nearestCatch(Fleet fleet, int year, int step) {
    Integer found =
        step < 0
            ? fleet.data().catchByYear().lowerKey(year)
            : fleet.data().catchByYear().higherKey(year);
    return found == null ? year : found;
  }

  /** A catch at age that starts above the fleet's youngest age leaves the younger fish unseen. */
  private void reportAges() {
    List<Row> rows = record.catches();
    double youngest = rows.stream().mapToDouble(row -> row.number("age", 0)).min().orElse(0);
    List<Cell> unseen =
        fleet.data().bins().stream()
            .filter(age -> age < youngest)
            .map(age -> Cell.ALL.withFleet(fleet.name()).withBin(age))
            .toList();
    if (unseen.isEmpty()) {
      return;
    }
    double all = frame.fitted().stream().mapToDouble(year -> weight(fleet, year, 0)).sum();
    int first = frame.binOf(youngest);
    double seen = frame.fitted().stream().mapToDouble(year -> weight(fleet, year, first)).sum();
    String key = settings.path("ages");
    context.assume(
        of(Kind.FILLED, "is not given, so the model estimates it")
            .in(unseen)
            .changedBy(key, "If it takes no such fish, set " + key + ".")
            .material(all - seen > MINOR_SHARE / 2 * all));
  }

  /** Returns the weight of a fleet's catch, from one of the model's bins on. */
  private double weight(Fleet of, int year, int fromBin) {
    double total = 0;
    for (int sex = 0; sex < frame.sexCount(); sex++) {
      Real[] caught = new Predictions(model, of, past.in(year), year).caught(Part.ALL, false, sex);
      Real[] weights = model.traits().weight("weight", year, sex, 0);
      for (int bin = fromBin; bin < caught.length; bin++) {
        total += caught[bin].value() * weights[bin].value();
      }
    }
    return total;
  }

  /** An effort of 0 shows that there was no catch. */
  private boolean hasNoEffort(int year) {
    return record.rowsOf(context.data().table(TableLayout.EFFORT)).stream()
        .anyMatch(row -> row.year() == year && row.number("effort", 1) == 0);
  }

  private boolean isFree() {
    return isFree(settings);
  }

  /** Returns whether a fleet's intensity is estimated from its catches alone. */
  public static boolean isFree(Settings settings) {
    return settings.has("fishing") && settings.child("fishing").has("missing_catch");
  }

  private Assumption of(Kind kind, String statement) {
    String whose = fleet.name().equalsIgnoreCase("catch") ? "" : " of " + fleet.name();
    return Assumption.of(kind, TableLayout.CATCH.name(), "The catch" + whose, statement);
  }
}
