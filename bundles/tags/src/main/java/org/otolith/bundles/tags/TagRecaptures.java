package org.otolith.bundles.tags;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Observation;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.api.report.Axis;
import org.otolith.api.result.IndividualFit;

/**
 * Recaptures are negative binomial, with the mean released x survival x scanned / N, for the
 * numbers N of the year class at the start of the year of release.
 */
@Component
public final class TagRecaptures implements Observation {
  private static final TableLayout TAGS =
      TableLayout.of(
          "tag_recaptures",
          "",
          "recaptured",
          "year release_year release_age released scanned type");

  @Override
  public Description description() {
    return Description.of(
        "tag-recaptures",
        "The share of tagged fish among those that are scanned tells the size of their year class"
            + " when they were released.",
        Option.parameter(
            "survival",
            "The share of the released fish that survives tagging and keeps its tag, by type."),
        Option.parameter(
            "overdispersion", "The variance of a count is its mean times 1 plus this, by type."),
        Option.number("fish_per_unit", "How many fish one of the model's numbers is, such as 1000.")
            .positive()
            .required());
  }

  @Override
  public List<TableLayout> tables(Settings settings) {
    return List.of(TAGS);
  }

  @Override
  public void fit(ModelContext context, Settings settings, Fish fish) {
    Stock stock = fish.stock();
    if (!stock.isAgeStructured()) {
      throw new InputException(
          settings.location(),
          "tags are followed by year class, so they need an age-structured model");
    }
    List<Row> rows =
        context
            .data()
            .table(TAGS)
            .filter(row -> row.has("recaptured") && isWithin(row, stock))
            .rows();
    if (rows.isEmpty()) {
      context.warn(
          settings
              .location()
              .problem("tag_recaptures.csv has no row within the model's years and ages")
              .toString());
      return;
    }
    Domain types =
        new Domain(
            List.of(),
            List.of(),
            rows.stream().map(row -> row.number("type", 1)).distinct().sorted().toList());
    ParameterField survival =
        context.field(
            settings,
            "survival",
            cell -> Parameter.of(Scale.LOGIT, 0.5).between(1e-6, 1 - 1e-6),
            types,
            Set.of(Domain.Axis.BIN));
    ParameterField overdispersion =
        context.field(
            settings,
            "overdispersion",
            cell -> Parameter.positive(1).between(1e-4, 1e4).inPhase(2),
            types,
            Set.of(Domain.Axis.BIN));
    Schedule numbers = fish.numbers(0);
    List<Supplier<IndividualFit.Point>> fitted = new ArrayList<>();
    context.show(
        () ->
            new IndividualFit(
                TAGS.name(),
                Axis.of("Expected recaptures"),
                Axis.of("Tags recaptured"),
                fitted.stream().map(Supplier::get).toList()));
    for (Row row : rows) {
      int bin =
          (int) Math.min(stock.bins().size() - 1, row.number("release_age") - stock.bins().get(0));
      Real alive = Real.ZERO;
      for (int sex = 0; sex < stock.sexCount(); sex++) {
        alive = alive.plus(numbers.at((int) row.number("release_year"), sex)[bin]);
      }
      if (alive.isZero()) {
        throw new InputException(
            row.location(),
            "the model has no fish of this age at the start of the year of release");
      }
      Cell type = Cell.ALL.withBin(row.number("type", 1));
      Real mean =
          survival
              .at(type)
              .times(
                  row.number("released") * row.number("scanned") / settings.number("fish_per_unit"))
              .dividedBy(alive);
      NegativeBinomial count = new NegativeBinomial(mean, overdispersion.at(type));
      context.observe(
          settings.path(),
          row,
          count.negativeLogProbability(row.number("recaptured")),
          "recaptured",
          count::draw);
      fitted.add(() -> fitted(row, count));
    }
  }

  private static IndividualFit.Point fitted(Row row, NegativeBinomial count) {
    double mean = count.mean().value();
    double found = row.number("recaptured");
    return new IndividualFit.Point(
        Cell.ALL.withFleet("type " + Row.format(row.number("type", 1))),
        mean,
        found,
        mean,
        count.residual(found),
        count.quantile(0.025),
        count.quantile(0.975));
  }

  /** The user is told of the rows that this leaves out. */
  private static boolean isWithin(Row row, Stock stock) {
    if (row.number("release_year") > row.year()
        || row.number("recaptured") > row.number("scanned")) {
      throw new InputException(
          row.location(),
          "fish are found in or after the year of their release, and among those that are scanned");
    }
    return stock.years().contains((int) row.number("release_year"))
        && row.number("release_age") >= stock.bins().get(0)
        && row.number("released") * row.number("scanned") > 0;
  }
}
