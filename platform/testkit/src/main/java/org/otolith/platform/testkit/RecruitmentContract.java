package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** A relation must offer the common options, and replace an unfished stock exactly. */
public abstract class RecruitmentContract extends PartContract<Recruitment> {
  private static final Recruitment.Basis BASIS =
      new Recruitment.Basis(Real.of(4), 1e6, 2e6, Domain.of(Bench.YEARS));

  protected RecruitmentContract() {
    super(Recruitment.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Recruitment.Relation relation = plugin().create(context, holder.child("part"), BASIS);
    List<Real> values = new ArrayList<>(List.of(relation.persistence()));
    relation.logUnfished().ifPresent(values::add);
    DoubleStream.of(1e3, 2e6, 1e7)
        .forEach(spawners -> values.add(relation.logMedian(Real.of(spawners))));
    Bench.YEARS.stream().forEach(year -> values.add(relation.logMedian(Real.of(2e6), year)));
    return values;
  }

  @Test
  void offersTheOptionsThatTheModelReads() {
    assertThat(plugin().description().options().stream().map(Option::name))
        .as("the options; wrap your own in Recruitment.options")
        .containsAll(Stream.of(Recruitment.options()).map(Option::name).toList());
  }

  @Test
  void replacesAnUnfishedStock() {
    Recruitment.Relation relation = plugin().create(TestParameters.atStart(), settings(), BASIS);
    assertThat(relation.persistence().value()).isBetween(-1.0, 1.0);
    relation
        .logUnfished()
        .ifPresent(
            logRecruits ->
                assertThat(
                        relation
                            .logMedian(
                                logRecruits.exp().times(BASIS.spawnersPerRecruit()),
                                Bench.YEARS.first())
                            .value())
                    .isCloseTo(logRecruits.value(), within(1e-9)));
  }
}
