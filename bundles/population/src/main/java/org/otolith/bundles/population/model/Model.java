package org.otolith.bundles.population.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Cycle;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Spawning;
import org.otolith.bundles.population.cycle.Transfer;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.SexedRows;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.growth.LifeCycle;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.movement.Migration;
import org.otolith.bundles.population.recruits.RecruitShares;
import org.otolith.bundles.population.recruits.Recruits;
import org.otolith.bundles.population.recruits.SpawningStock;
import org.otolith.bundles.population.recruits.Stocking;
import org.otolith.bundles.population.recruits.SurvivalError;
import org.otolith.bundles.population.starts.RoughStock;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** The parts of one stock's model, each with its parameters, before any fish are counted. */
public final class Model {
  /** What tells an age-structured model from a size-structured one. */
  public record Structure(
      Frame frame, Optional<Real[][]> ageingError, LifeCycle life, Optional<LengthAtAge> growth) {}

  private static final String ADDED = "added_m";

  private final ModelContext context;
  private final Member member;
  private final Settings population;
  private final Structure structure;
  private final Frame frame;
  private final Traits traits;
  private final SexedRows sexed;
  private final Schedule natural;
  private final List<Fleet> fleets;
  private final SpawningStock spawning;
  private final RecruitShares bySeason;
  private final IntFunction<Real[]> byArea;
  private final Optional<Stocking> stocking;
  private final Migration migration;
  private final RoughStock rough;
  private final Cycle cycle;
  private final Recruits recruits;
  private final Optional<SurvivalError> survivalError;
  private final Map<Integer, Conditions> conditions = new HashMap<>();
  private final Map<List<Object>, Transfer> ageings = new HashMap<>();
  private final Map<String, Optional<ParameterField>> scales = new HashMap<>();

  /** Returns the model of each stock; only one, unless the population lists its stocks. */
  public static List<Model> ofStocks(
      ModelContext context, Settings population, Settings fleets, Structure structure) {
    List<Member> members = Member.all(context, population, structure.frame);
    SharedFleets shared = new SharedFleets(context, population, fleets, structure, members);
    List<Model> models = new ArrayList<>();
    for (Member member : members) {
      models.add(
          new Model(context, population, structure, member, shared, models.stream().findFirst()));
    }
    return models;
  }

  private Model(
      ModelContext context,
      Settings common,
      Structure structure,
      Member member,
      SharedFleets shared,
      Optional<Model> first) {
    this.context = context;
    this.member = member;
    this.structure = structure;
    population = member.settings();
    frame = member.frame();
    sexed = new SexedRows(context, common, frame.biology().table(), frame.sexes().isEmpty());
    traits = new Traits(context, common, frame, structure.growth);
    natural = naturalMortality(context, population, frame);
    fleets = shared.declare(traits, natural);
    rough = shared.rough(member);
    spawning = new SpawningStock(context, population, frame, traits);
    bySeason =
        first.isPresent()
            ? first.get().bySeason
            : new RecruitShares(context, common, "seasons", frame);
    byArea =
        member.home().isPresent()
            ? year ->
                Reals.of(
                    frame.cells().areas(),
                    area -> area == member.home().getAsInt() ? Real.ONE : Real.ZERO)
            : new RecruitShares(context, common, "areas", frame)::in;
    stocking = Stocking.of(context, population, frame);
    migration = Migration.of(context, population, frame);
    cycle = new Cycle(frame.cells(), frame.seasons().count());
    recruits = recruitment();
    survivalError = SurvivalError.of(context, population, frame);
  }

  public Member member() {
    return member;
  }

  public Structure structure() {
    return structure;
  }

  public Frame frame() {
    return frame;
  }

  public Traits traits() {
    return traits;
  }

  public SexedRows sexed() {
    return sexed;
  }

  /** Returns the yearly rate, with any known mortality added. */
  public Schedule naturalMortality() {
    return natural;
  }

  public List<Fleet> fleets() {
    return fleets;
  }

  /** Returns the fleets that fish, in the order of each season's removals. */
  public List<Fleet> fisheries() {
    return fleets.stream().filter(Fleet::fishes).toList();
  }

  public SpawningStock spawning() {
    return spawning;
  }

  public Recruits recruits() {
    return recruits;
  }

  public Optional<SurvivalError> survivalError() {
    return survivalError;
  }

  public RoughStock rough() {
    return rough;
  }

  public Cycle cycle() {
    return cycle;
  }

  /** Returns what multiplies a fleet's predicted catch, declaring it when it is first asked for. */
  public Optional<ParameterField> catchScale(Fleet fleet) {
    return scales.computeIfAbsent(
        fleet.name(),
        name ->
            fleet
                .data()
                .catches()
                .filter(
                    series ->
                        fleet.data().settings().child("catch").has("scale")
                            && !series.rows().isEmpty())
                .map(
                    series ->
                        context.field(
                            fleet.data().settings().child("catch"),
                            "scale",
                            Parameter.positive(1),
                            fleet.data().domain(series))));
  }

  /** Returns a year's conditions, with a multiplier of 1 for any fishing that is solved for. */
  public Conditions conditions(int year) {
    return conditions.computeIfAbsent(year, this::conditionsOf);
  }

  /** Returns one recruit's life without fishing, under the first year's conditions. */
  public Year unfishedPerRecruit() {
    return cycle.perRecruit(conditions(frame.years().first()).unfished());
  }

  private Conditions conditionsOf(int year) {
    Cells cells = frame.cells();
    LifeCycle life = structure.life;
    Amounts rates = cells.everywhere(sex -> natural.at(year, sex));
    Real[] areas = byArea.apply(year);
    Real[] seasons = bySeason.in(year);
    Amounts entering =
        cells.byArea((area, sex) -> Reals.times(life.recruitShares().at(year, sex), areas[area]));
    List<Season> all = new ArrayList<>();
    for (int season = 0; season < seasons.length; season++) {
      List<Removal> removals = new ArrayList<>();
      for (Fleet fleet : fleets) {
        if (fleet.fishes()) {
          removals.add(fleet.removal(traits, year, season));
        }
      }
      all.add(
          new Season(
              rates.times(Real.of(frame.seasons().lengths()[season])),
              removals,
              entering.times(seasons[season]),
              stocking.isPresent()
                  ? stocking.get().in(year, season, life.recruitShares(), areas, seasons)
                  : cells.zeros(),
              migration.after(year, season)));
    }
    Real[][][] matrices = life.transitions(year, frame.sexCount());
    Transfer ageing =
        ageings.computeIfAbsent(
            List.of(matrices[0], matrices[matrices.length - 1]),
            same -> Transfer.ofBins(cells, matrices, life.reach()));
    Spawning ssb = atHome(spawning.reported(year));
    return new Conditions(
        all, ageing, ssb, spawning.forRecruitment(year).map(this::atHome).orElse(ssb));
  }

  private Spawning atHome(Spawning all) {
    return member.home().isEmpty()
        ? all
        : new Spawning(
            all.season(), all.output().times(member.atHome()), all.fBefore(), all.mBefore());
  }

  private Recruits recruitment() {
    Conditions first = conditions(frame.years().first());
    boolean sameYear = Recruits.lag(population.child("recruitment"), frame) == 0;
    double[] perFish =
        first
            .spawners()
            .perFish(
                first.scaled(
                    i ->
                        rates ->
                            fisheries().get(i).intensity().orElseThrow().solving().isPresent()
                                ? rates.times(Real.ZERO)
                                : rates))
            .values();
    int home = frame.cells().index(member.home().orElse(0), 0, 0);
    double roughSpawners =
        Vectors.dot(rough.usualNumbers(), Arrays.copyOfRange(perFish, home, perFish.length));
    Year unfished = unfishedPerRecruit();
    Recruitment.Basis basis =
        new Recruitment.Basis(
            sameYear ? unfished.parents() : unfished.spawners(),
            rough.recruits(),
            roughSpawners,
            Domain.of(frame.years()));
    Recruits process = new Recruits(context, population, frame, basis, rough);
    if (process.relation().usesSpawners()) {
      if (!(roughSpawners > 0)) {
        throw new InputException(
            population.location("recruitment"),
            "recruitment depends on spawners, but in the biology table no fish spawn");
      } else if (sameYear
          && first.seasons().subList(0, first.spawners().season()).stream()
              .anyMatch(season -> !season.recruitShares().isZero())) {
        throw new InputException(
            population.location("seasons"),
            "recruits enter before the season in which they are spawned; give that season or a"
                + " later one a recruit_share of 1, or recruitment a lag");
      }
    }
    return process;
  }

  private static Schedule naturalMortality(ModelContext context, Settings population, Frame frame) {
    Schedule rates =
        population
            .service("natural_mortality", NaturalMortality.class)
            .rates(context, population.child("natural_mortality"), frame);
    boolean named = population.has("added_mortality");
    if (!named && !frame.biology().has(ADDED)) {
      return frame.remembered(rates);
    }
    String column = named ? population.text("added_mortality") : ADDED;
    Location location = population.location("added_mortality");
    return frame.remembered(
        (year, sex) ->
            Reals.plus(rates.at(year, sex), Real.of(frame.biology(column, year, sex, location))));
  }
}
