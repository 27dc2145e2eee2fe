package org.otolith.platform.engine.tape;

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
  private final RowSum sum = new RowSum();

  StageSweep(Replay replay, Stages stages) {
    this.replay = replay;
    this.stages = stages;
    tape = replay.tape;
    tangent = new double[stages.mostSlots][stages.widest];
    second = new double[stages.mostSlots][stages.widest];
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
      sum.begin(second[slot], directions);
      if (leaving >= 0 && outgoing[leaving] == slot) {
        addFuture(future[leaving--], outgoing);
      }
      addUses(stage, slot);
      sum.end();
    }
  }

  private void addFuture(double[] weights, int[] outgoing) {
    for (int k = 0; k < outgoing.length; k++) {
      sum.add(weights[k], tangent[outgoing[k]]);
    }
  }

  private void forward(int node, double[] row, int directions) {
    sum.begin(row, directions);
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int argument = stages.argumentSlot[e];
      if (argument >= 0) {
        sum.add(replay.partial[e], tangent[argument]);
      }
    }
    sum.end();
  }

  private void addUses(Stage stage, int slot) {
    int[] uses = stage.uses();
    for (int k = stage.firstUse()[slot]; k < stage.firstUse()[slot + 1]; k++) {
      int e = uses[k];
      int user = tape.owner[e];
      double multiplier = replay.adjoint[user];
      if (multiplier != 0 || Double.isFinite(replay.partial[e])) {
        sum.add(replay.partial[e], second[stage.slot(user)]);
      }
      if (multiplier != 0 && stages.partnerSlot[e] >= 0) {
        sum.add(multiplier * replay.curvature[e], tangent[stages.partnerSlot[e]]);
      }
    }
  }
}
