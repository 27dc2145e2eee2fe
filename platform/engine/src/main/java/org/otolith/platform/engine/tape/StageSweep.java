package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.otolith.platform.engine.tape.Stages.Stage;

/** Vector forward-over-reverse differentiation within one stage, with a row for each slot. */
final class StageSweep {
  /** The derivatives of each slot's value along the directions. */
  final double[][] tangent;

  /** The derivatives of each slot's adjoint along them. */
  final double[][] second;

  private final Replay replay;
  private final Tape tape;
  private final Stages stages;

  /** Over the rows of {@link #tangent}, and then those of {@link #second}. */
  private final RowSum sum;

  StageSweep(Replay replay, Stages stages) {
    this.replay = replay;
    this.stages = stages;
    tape = replay.tape;
    double[][] rows = new double[2 * stages.mostSlots][stages.widest];
    tangent = Arrays.copyOf(rows, stages.mostSlots);
    second = Arrays.copyOfRange(rows, stages.mostSlots, rows.length);
    sum = new RowSum(rows, mostTerms());
  }

  /** Works out the tangents of a stage's nodes from those of its effects and incoming nodes. */
  void forward(Stage stage, int directions) {
    int slot = stage.width();
    for (int node = stage.firstNode(); node < stage.endNode(); node++) {
      forward(node, tangent[slot++], directions);
    }
  }

  /**
   * Works out {@link #second} after {@link #forward}.
   *
   * @param future the Hessian of all later stages in the outgoing nodes, their effects eliminated
   */
  void reverse(Stage stage, double[][] future, int directions) {
    int[] outgoing = stage.outgoing();
    int leaving = outgoing.length - 1;
    for (int slot = stage.slot(stage.endNode()) - 1; slot >= 0; slot--) {
      int terms = 0;
      if (leaving >= 0 && outgoing[leaving] == slot) {
        for (int k = 0; k < outgoing.length; k++) {
          terms = sum.note(terms, future[leaving][k], outgoing[k]);
        }
        leaving--;
      }
      sum.store(noteUses(terms, stage, slot), second[slot], directions);
    }
  }

  private void forward(int node, double[] row, int directions) {
    int terms = 0;
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int argument = stages.argumentSlot[e];
      if (argument >= 0) {
        terms = sum.note(terms, replay.partial[e], argument);
      }
    }
    sum.store(terms, row, directions);
  }

  private int noteUses(int before, Stage stage, int slot) {
    int terms = before;
    int[] uses = stage.uses();
    for (int k = stage.firstUse()[slot]; k < stage.firstUse()[slot + 1]; k++) {
      int e = uses[k];
      int user = tape.owner[e];
      double multiplier = replay.adjoint[user];
      if (multiplier != 0 || Double.isFinite(replay.partial[e])) {
        terms = sum.note(terms, replay.partial[e], tangent.length + stage.slot(user));
      }
      if (multiplier != 0 && stages.partnerSlot[e] >= 0) {
        terms = sum.note(terms, multiplier * replay.curvature[e], stages.partnerSlot[e]);
      }
    }
    return terms;
  }

  /** Each of a stage's edges gives a sum at most two terms, and each outgoing node one. */
  private int mostTerms() {
    int most = 0;
    for (Stage stage : stages.all) {
      most = Math.max(most, 2 * stage.uses().length + stage.outgoing().length);
    }
    return most;
  }
}
