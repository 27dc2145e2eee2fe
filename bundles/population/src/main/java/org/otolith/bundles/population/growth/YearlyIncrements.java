package org.otolith.bundles.population.growth;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.stock.Frame;

/** The parameters of a size-structured model's growth, which may differ by year and sex. */
record YearlyIncrements(Frame frame, List<ParameterField> fields, double least) {
  static YearlyIncrements of(ModelContext context, Settings settings, Frame frame) {
    double width = Frame.width(frame.bins(), 0);
    double largest = frame.bins().get(frame.binCount() - 1) + width;
    double area = width * width;
    Domain domain = frame.yearsAndSexes();
    return new YearlyIncrements(
        frame,
        List.of(
            context.field(
                settings,
                "linf",
                Parameter.positive(1.05 * largest).between(largest / 3, largest * 10),
                domain),
            context.field(settings, "k", Parameter.positive(0.25).between(0.002, 5), domain),
            context.field(
                settings,
                "variance_intercept",
                Parameter.positive(area).between(area / 1e4, area * 1e4),
                domain),
            context.field(
                settings,
                "variance_slope",
                Parameter.positive(width / 4).between(width / 1e3, width * 1e3),
                domain)),
        settings.has("least_increment") ? settings.number("least_increment") : width / 100);
  }

  /** Years and sexes that grow alike give equal records. */
  Increments at(int year, int sex) {
    Cell cell = frame.cell(sex).withYear(year);
    return new Increments(
        fields.get(0).at(cell),
        fields.get(1).at(cell),
        fields.get(2).at(cell),
        fields.get(3).at(cell),
        least);
  }

  boolean differsBySex() {
    return !at(frame.fitted().last(), 0).equals(at(frame.fitted().last(), frame.sexCount() - 1));
  }

  boolean differsByYear() {
    return fields.stream().anyMatch(field -> !field.variesOver().years().isEmpty());
  }
}
