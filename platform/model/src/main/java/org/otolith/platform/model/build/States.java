package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.ProcessStep;

/** The states of one process, each of them a coordinate or, in a simulation, a draw. */
final class States implements StateProcess {
  private final Ledger ledger;
  private final String name;
  private final Location location;
  private final Settings settings;

  States(Ledger ledger, String name, Settings settings) {
    this.ledger = ledger;
    this.name = name;
    this.settings = settings;
    location = settings.location();
  }

  @Override
  public Real free(Cell cell, double start) {
    ledger.freeStates.add(cell.label(name));
    Real state = declare(cell, start);
    Double anchor = ledger.blueprint.anchors().get(cell.label(name));
    if (anchor != null) {
      ledger
          .terms()
          .add(
              new Term(
                  name + ".prior",
                  Term.Kind.PRIOR,
                  cell,
                  location,
                  state.normalNll(Real.of(anchor), Real.of(Blueprint.ANCHOR_SD))));
    }
    return state;
  }

  @Override
  public Real normal(Cell cell, double start, Real mean, Real sd) {
    if (sd.isZero()) {
      return mean;
    }
    OptionalDouble deviate = ledger.source.deviate(name, cell);
    Real state =
        deviate.isPresent()
            ? drawn(cell, mean.plus(sd.times(deviate.getAsDouble())))
            : declare(cell, start);
    penalise(cell, state, mean, sd);
    return state;
  }

  @Override
  public List<Real> sumToZero(List<Cell> cells, Function<Cell, Real> sd) {
    // What the cells from each one on can still take up: the variance of their sum.
    Real[] variance = new Real[cells.size() + 1];
    variance[cells.size()] = Real.ZERO;
    int last = -1;
    for (int i = cells.size() - 1; i >= 0; i--) {
      Real own = sd.apply(cells.get(i));
      variance[i] = variance[i + 1].plus(own.square());
      last = own.isZero() ? last : Math.max(last, i);
    }
    Optional<RandomGenerator> draws = ledger.source.processDraws();
    List<Real> deviations = new ArrayList<>(Collections.nCopies(cells.size(), Real.ZERO));
    Real rest = Real.ZERO;
    for (int i = 0; i <= last; i++) {
      Cell cell = cells.get(i);
      Real own = sd.apply(cell);
      if (own.isZero()) {
        continue;
      }
      Real deviation;
      if (i == last) {
        deviation = rest;
      } else if (draws.isPresent()) {
        Real share = own.square().dividedBy(variance[i]);
        Real noise = own.times(share.complement().sqrt()).times(draws.get().nextGaussian());
        deviation = drawn(cell, rest.times(share).plus(noise));
      } else {
        deviation = declare(cell, 0);
      }
      penalise(cell, deviation, Real.ZERO, own);
      deviations.set(i, deviation);
      rest = rest.minus(deviation);
    }
    if (last >= 0 && role() == Role.INTEGRATED) {
      // Dividing by the density of the sum at 0 makes this a proper density of the free states.
      Real sumAtZero = Real.ZERO.normalNll(Real.ZERO, variance[0].sqrt());
      ledger.terms().add(new Term(name, Term.Kind.PROCESS, Cell.ALL, location, sumAtZero.negate()));
    }
    return deviations;
  }

  @Override
  public void penalise(Cell cell, Real value, Real mean, Real sd) {
    ledger
        .terms()
        .add(new Term(name, Term.Kind.PROCESS, cell, location, value.normalNll(mean, sd)));
    ledger.steps().add(new ProcessStep(name, cell, value.value() - mean.value(), sd.value()));
  }

  /** Read only for a state, so that the key of a process without any is found to be idle. */
  private Role role() {
    String key = OPTION.name();
    Settings owner = settings.has(key) ? settings : ledger.blueprint.settings();
    return owner.text(key).equals("integrate") ? Role.INTEGRATED : Role.PENALISED;
  }

  private Real declare(Cell cell, double start) {
    return ledger.declare(Coordinate.state(name, cell, role(), start));
  }

  private Real drawn(Cell cell, Real value) {
    return ledger.declare(Coordinate.state(name, cell, role(), value.value()), value);
  }
}
