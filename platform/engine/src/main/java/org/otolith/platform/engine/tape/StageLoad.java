package org.otolith.platform.engine.tape;

import org.otolith.platform.engine.tape.Stages.Stage;

/**
 * What a tape's {@link StagewiseHessian} would take, known before any of it is allocated.
 *
 * @param width the most effects and incoming nodes that any stage has
 * @param widestStage the first stage that has so many
 * @param multiplications in one factorisation
 * @param bytes of its matrices, and those of a {@link CovarianceSweep}
 */
public record StageLoad(int width, int widestStage, double multiplications, double bytes) {
  public static StageLoad of(Tape tape) {
    Stages stages = new Stages(tape);
    int widestStage = 0;
    double multiplications = 0;
    double doubles = 2.0 * stages.widest * (stages.mostSlots + stages.widest);
    for (int t = stages.all.size() - 1; t >= 0; t--) {
      Stage stage = stages.all.get(t);
      double width = stage.width();
      double own = stage.effects().length;
      double outgoing = stage.outgoing().length;
      double edges = tape.firstEdge[stage.endNode()] - tape.firstEdge[stage.firstNode()];
      widestStage = stage.width() == stages.widest ? t : widestStage;
      multiplications += width * (2 * edges + outgoing * outgoing + own * width / 2);
      doubles += (own + outgoing) * width + outgoing * outgoing;
    }
    return new StageLoad(stages.widest, widestStage, multiplications, Double.BYTES * doubles);
  }
}
