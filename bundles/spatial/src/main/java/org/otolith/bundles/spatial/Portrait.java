package org.otolith.bundles.spatial;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** Maps of a population and its fishery, and the selectivity that they give rise to. */
record Portrait(History history) {
  private static final int YEARS_SHOWN = 6;

  List<Figure> figures() {
    return List.of(abundance(), effort(), selectivity());
  }

  private Figure abundance() {
    Figure.Builder figure =
        map(
            "abundance-map",
            "Where each age lives in year %s: numbers in a cell over those in the age's fullest cell."
                .formatted(history.lastYear()),
            Axis.of("Relative abundance").including(0));
    double[][] numbers = history.year(history.lastYear()).numbers();
    for (int age : IntStream.of(0, 2, 5, 10).filter(age -> age < numbers.length).toArray()) {
      double fullest = StatUtils.max(numbers[age]);
      figure
          .panel("Age " + age)
          .add(tiles(Products.of(numbers[age].length, cell -> numbers[age][cell] / fullest)));
    }
    return figure.build();
  }

  private Figure effort() {
    Figure.Builder figure =
        map("effort-map", "Fishing effort in each cell, and the ports.", Axis.of("Effort").log());
    Places ports = history.inputs().ports();
    for (int year : List.of(Math.max(1, history.lastYear() / 4), history.lastYear())) {
      figure
          .panel("Year " + year)
          .add(
              tiles(history.year(year).placement().effort()),
              Layer.points(ports.longitudes(), ports.latitudes()).named("Port"));
    }
    return figure.build();
  }

  private Figure selectivity() {
    double[] contact = history.contactSelectivity();
    double[] ages = Products.of(contact.length, age -> age);
    Figure.Builder figure =
        Figure.builder(
                "emergent-selectivity",
                "The selectivity that emerges for the whole stock (catch over mean abundance), as"
                    + " effort meets some ages more than others. Dashed: that of the gear on contact.")
            .x(Axis.of("Age", "years").whole())
            .y(Axis.of("Selectivity").including(0))
            .orderedSeries();
    IntStream.range(0, YEARS_SHOWN)
        .map(i -> Math.max(1, history.lastYear() * i / (YEARS_SHOWN - 1)))
        .distinct()
        .forEach(
            year ->
                figure.add(
                    Layer.line(ages, history.year(year).selectivity()).named("Year " + year)));
    return figure.add(Layer.line(ages, contact).dashed()).build();
  }

  private Layer tiles(double[] values) {
    Places cells = history.inputs().cells();
    return Layer.tiles(cells.longitudes(), cells.latitudes(), values);
  }

  private static Figure.Builder map(String id, String caption, Axis colour) {
    return Figure.builder(id, caption)
        .x(Axis.of("Longitude", "°E"))
        .y(Axis.of("Latitude", "°N"))
        .colour(colour)
        .shape(Figure.Shape.MAP)
        .columns(2);
  }
}
