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
    int slot = stage.slot(stage.endNode());
    for (int s = 0; s < slot; s++) {
      Arrays.fill(second[s], 0, directions, 0);
    }
    int[] outgoing = stage.outgoing();
    for (int j = 0; j < outgoing.length; j++) {
      seed(future[j], outgoing, second[outgoing[j]], directions);
    }
    for (int node = stage.endNode() - 1; node >= stage.firstNode(); node--) {
      reverse(node, second[--slot], directions);
    }
  }

  private void seed(double[] weights, int[] slots, double[] row, int directions) {
    int k = 0;
    for (; k + 1 < slots.length; k += 2) {
      Kernels.add(
          weights[k], tangent[slots[k]], weights[k + 1], tangent[slots[k + 1]], row, directions);
    }
    if (k < slots.length) {
      Kernels.add(weights[k], tangent[slots[k]], row, 0, directions);
    }
  }

  private void forward(int node, double[] row, int directions) {
    boolean begun = false;
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int argument = stages.argumentSlot[e];
      if (argument < 0) {
        continue;
      }
      if (begun) {
        Kernels.add(replay.partial[e], tangent[argument], row, 0, directions);
      } else {
        Kernels.scale(replay.partial[e], tangent[argument], row, directions);
        begun = true;
      }
    }
  }

  private void reverse(int node, double[] row, int directions) {
    double multiplier = replay.adjoint[node];
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int argument = stages.argumentSlot[e];
      int partner = stages.partnerSlot[e];
      double slope = replay.partial[e];
      if (argument < 0 || (multiplier == 0 && !Double.isFinite(slope))) {
        continue;
      }
      if (partner < 0 || multiplier == 0) {
        Kernels.add(slope, row, second[argument], 0, directions);
      } else {
        double bend = multiplier * replay.curvature[e];
        Kernels.add(slope, row, bend, tangent[partner], second[argument], directions);
      }
    }
  }
}
