package org.otolith.platform.testkit;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.population.Stock;

/** Two sexes of ages 1 to 8. Every column of its biology rises with age, from 0.2 to 0.9. */
record TestStock(Years years) implements Stock {
  TestStock() {
    this(Bench.YEARS);
  }

  @Override
  public List<String> sexes() {
    return List.of("female", "male");
  }

  @Override
  public List<Double> bins() {
    return IntStream.rangeClosed(1, 8).asDoubleStream().boxed().toList();
  }

  @Override
  public boolean isAgeStructured() {
    return true;
  }

  @Override
  public double[] biology(String column, int year, int sex, Location askedAt) {
    return bins().stream().mapToDouble(age -> 0.1 * (age + 1)).toArray();
  }
}
