package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.ProcessStep;

/** The states of one process, each of them a coordinate or, in a simulation, a draw. */
final class States implements StateProcess {
  private final Ledger ledger;
  private final String name;
  private final Location location;
  private final Role role;

  States(Ledger ledger, String name, Location location, boolean integrated) {
    this.ledger = ledger;
    this.name = name;
    this.location = location;
    role = integrated ? Role.INTEGRATED : Role.PENALISED;
  }

  @Override
  public Real free(Cell cell, double start) { ledger.freeStates.add(cell.label(name));
    Real state = declare(cell, start);
    Double anchor = ledger.blueprint.anchors().get(cell.label(name));
    if (anchor != null) {
      ledger.terms().add(new Term(name + ".prior", Term.Kind.PRIOR, cell, location, state.normalNll(Real.of(anchor), Real.of(Blueprint.ANCHOR_SD))));
    }
    return state; }

  @Override
  public Real normal(Cell cell, double start, Real mean, Real sd) {
    if (sd.isZero()) {
      return mean;
    }
    Optional<RandomGenerator> draws = ledger.source.processDraws();
    Real state =
        draws.isPresent()
            ? drawn(cell, mean.plus(sd.times(draws.get().nextGaussian())))
            : declare(cell, start);
    penalise(cell, state, mean, sd);
    return state;
  }

  @Override
  public List<Real> sumToZero(List<Cell> cells, Real sd) {
    if (sd.isZero() || cells.isEmpty()) {
      return Collections.nCopies(cells.size(), Real.ZERO);
    }
    Optional<RandomGenerator> draws = ledger.source.processDraws();
    List<Real> deviations = new ArrayList<>();
    Real rest = Real.ZERO;
    for (Cell cell : cells) {
      int left = cells.size() - deviations.size();
      Real deviation;
      if (left == 1) {
        deviation = rest;
      } else if (draws.isPresent()) {
        double z = Math.sqrt(1 - 1.0 / left) * draws.get().nextGaussian();
        deviation = drawn(cell, rest.dividedBy(left).plus(sd.times(z)));
      } else {
        deviation = declare(cell, 0);
      }
      penalise(cell, deviation, Real.ZERO, sd);
      deviations.add(deviation);
      rest = rest.minus(deviation);
    }
    if (role == Role.INTEGRATED) {
      // Dividing by the density of the sum at 0 makes this a proper density of the free states.
      Real sumAtZero = Real.ZERO.normalNll(Real.ZERO, sd.times(Math.sqrt(cells.size())));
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

  private Real declare(Cell cell, double start) { return ledger.declare(Coordinate.state(name, cell, role, start)); }

 private Real drawn(Cell cell, Real value) {
    return ledger.declare(Coordinate.state(name, cell, role, value.value()), value);
  }
}
