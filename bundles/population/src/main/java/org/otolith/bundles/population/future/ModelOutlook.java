package org.otolith.bundles.population.future;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.model.Continuation;
import org.otolith.api.model.Horizon;
import org.otolith.api.model.ModelContext;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.recruits.Recruits;
import org.otolith.bundles.population.recruits.SurvivalError;
import org.otolith.bundles.population.recruits.Tie;
import org.otolith.bundles.population.stock.Cells;

/**
 * The model's own dynamics: its cycle under the mean of some years, and under its own processes.
 */
public final class ModelOutlook implements Dynamics.Outlook {
  /** Declares the model's parts with years to come. */
  public record Onward(Continuation continuation, Function<ModelContext, Model> parts) {}

  /** The years to come, as one declaration of the parts gave them. */
  private record Ahead(
      List<YearAhead> years,
      List<DoubleUnaryOperator> medians,
      double[] sds,
      Optional<Monitor> monitor) {}

  private final Departure departure;
  private final Onward onward;
  private final List<String> remarks;
  private final boolean hasSurvivalError;
  private final Ahead ahead;
  private final List<String> processes;

  private ModelOutlook(
      Departure departure,
      Onward onward,
      List<String> remarks,
      boolean hasSurvivalError,
      Ahead ahead,
      List<String> processes) {
    this.departure = departure;
    this.onward = onward;
    this.remarks = remarks;
    this.hasSurvivalError = hasSurvivalError;
    this.ahead = ahead;
    this.processes = processes;
  }

  /** Returns the dynamics of a model made from constants. */
  public static Dynamics of(
      CatchUnits units,
      Past past,
      List<Integer> fbarBins,
      Population.Recruits recruits,
      Onward onward) {
    return (fishing, biology) -> {
      // The parts remember what they work out, so one thread asks them at a time.
      synchronized (past) {
        Departure departure = Departure.of(units, past, fbarBins, fishing, biology);
        Ahead held =
            new Ahead(
                List.of(departure.usual()),
                List.of(recruits.median()),
                new double[] {recruits.sd()},
                Optional.empty());
        return new ModelOutlook(
            departure,
            onward,
            units.remarks(),
            units.model().survivalError().isPresent(),
            held,
            List.of());
      }
    };
  }

  @Override
  public double catchScale() {
    return departure.catchScale();
  }

  @Override
  public List<String> remarks() {
    return remarks;
  }

  @Override
  public Dynamics.Outturn perRecruit(double f) {
    Real factor = Real.of(f);
    Year year =
        departure
            .cycle()
            .perRecruit(departure.usual().unit().scaled(i -> rates -> rates.times(factor)));
    return departure.usual().outturn(year, f, departure.lag() == 0);
  }

  @Override
  public Dynamics.Outlook carriedOn(Horizon horizon, boolean observed) {
    if (!observed && !hasSurvivalError && !onward.continuation.anyVaries()) {
      return this;
    }
    Continuation.Result<Ahead> drawn =
        onward.continuation.declare(horizon, context -> ahead(context, observed));
    Ahead found = drawn.value();
    // A curve that does not change is kept, since another would keep its whole build.
    boolean curveChanges = !found.medians.isEmpty();
    return new ModelOutlook(
        departure,
        onward,
        remarks,
        hasSurvivalError,
        new Ahead(
            found.years, curveChanges ? found.medians : ahead.medians, found.sds, found.monitor),
        drawn.processes());
  }

  @Override
  public List<String> processes() {
    return processes;
  }

  @Override
  public DoubleUnaryOperator medianRecruits(int step) {
    return ahead.medians.get(Math.min(step, ahead.medians.size() - 1));
  }

  @Override
  public double recruitmentSd(int step) {
    return ahead.sds[Math.min(step, ahead.sds.length - 1)];
  }

  @Override
  public Dynamics.Course start(int yearsBack, double[] spawners) {
    if (yearsBack < 0 || yearsBack > departure.last().size()) {
      throw new IllegalArgumentException(
          "a course can start at most "
              + departure.last().size()
              + " years back, not "
              + yearsBack);
    }
    return new FishedCourse(departure, ahead.years, ahead.monitor, yearsBack, spawners);
  }

  private Ahead ahead(ModelContext context, boolean observed) {
    Model model = onward.parts.apply(context);
    CatchUnits units = CatchUnits.of(model);
    Years fitted = model.frame().fitted();
    List<Integer> years =
        IntStream.rangeClosed(fitted.last() + 1, model.frame().years().last()).boxed().toList();
    IntFunction<Terms> own = year -> Terms.of(units, model.conditions(year), year);
    IntFunction<YearAhead> in = year -> departure.usual();
    if (onward.continuation.anyVaries()) {
      // One year is its own origin. The mean of several takes the place of the first expected year.
      boolean averaged = departure.fishing().count() > 1 || departure.biology().count() > 1;
      Terms first =
          averaged ? expectedFirstYear(own.apply(fitted.last())) : departure.usual().terms();
      Terms fishing =
          departure.fishing().count() > 1 ? first : own.apply(departure.fishing().last());
      Terms biology =
          departure.biology().count() > 1 ? first : own.apply(departure.biology().last());
      in =
          year ->
              YearAhead.of(
                  departure.usual().terms().following(fishing, biology, own.apply(year)),
                  departure.fbar());
    }
    Cells cells = model.frame().cells();
    Amounts survivors =
        cells.where(cell -> !model.frame().isAgeStructured() || cell % cells.bins() > 0);
    model.survivalError().ifPresent(error -> error.resume(departure.survivalErrors()));
    List<YearAhead> all = new ArrayList<>();
    List<Tie> ties = new ArrayList<>();
    for (int year : years) {
      all.add(
          in.apply(year)
              .with(model.survivalError().map(error -> error.about(survivors, year).plain())));
      ties.add(model.survivalError().map(SurvivalError::recruits).orElse(Tie.NONE));
    }
    Recruits recruits = model.recruits();
    boolean changes =
        years.stream()
            .anyMatch(
                year ->
                    recruits.median(year).applyAsDouble(1)
                        != recruits.lastingMedian().applyAsDouble(1));
    boolean tied = ties.stream().anyMatch(tie -> !tie.correlation().isZero());
    List<DoubleUnaryOperator> medians = new ArrayList<>();
    double[] sds = new double[years.size()];
    // The part of recruitment's deviation that survival explains is known here, and joins the
    // median.
    double explained = 0;
    for (int step = 0; step < sds.length; step++) {
      Real sd = recruits.sd(years.get(step));
      sds[step] = ties.get(step).left(sd).value();
      explained =
          recruits.relation().persistence().value() * explained
              + ties.get(step).expected(sd).value();
      if (changes || tied) {
        DoubleUnaryOperator curve = changes ? recruits.median(years.get(step)) : medianRecruits(0);
        double factor = Math.exp(explained);
        medians.add(tied ? spawners -> factor * curve.applyAsDouble(spawners) : curve);
      }
    }
    return new Ahead(
        all, medians, sds, observed ? Optional.of(new Monitor(context, model)) : Optional.empty());
  }

  private Terms expectedFirstYear(Terms last) {
    // A walk is expected to stay, so the parts need not be declared a second time.
    if (onward.continuation.onlyWalks() && last.hasFisheriesOf(departure.usual().terms())) {
      return last;
    }
    return onward
        .continuation
        .declare(
            Horizon.expected(1),
            context -> {
              Model model = onward.parts.apply(context);
              return Terms.of(
                  CatchUnits.of(model),
                  model.conditions(context.years().last()),
                  context.years().last());
            })
        .value();
  }
}
