package org.otolith.bundles.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A Metropolis move of one coordinate, to a fresh draw from about the whole of its marginal or from
 * far beyond it. It crosses between modes, or between a peak and a distant plateau.
 *
 * @param centre with {@code scale}, the median and robust SD of that marginal
 */
record Jump(int coordinate, double centre, double scale) {
  /** The proposal is an even mixture of normals with these SDs, in scales. */
  private static final double[] WIDTHS = {1, 1.2, 4, 12};

  private static final double QUARTILES_APART = 1.349;

  /** Returns a jump for each coordinate in which some draws vary. */
  static List<Jump> of(double[][] draws) {
    List<Jump> jumps = new ArrayList<>();
    for (int i = 0; draws.length > 0 && i < draws[0].length; i++) {
      int coordinate = i;
      double[] sorted =
          Arrays.stream(draws).mapToDouble(draw -> draw[coordinate]).sorted().toArray();
      double scale = (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / QUARTILES_APART;
      if (scale > 0) {
        jumps.add(new Jump(coordinate, sorted[sorted.length / 2], scale));
      }
    }
    return jumps;
  }

  static Jump restore(DataInput in) throws IOException {
    return new Jump(in.readInt(), in.readDouble(), in.readDouble());
  }

  void save(DataOutput out) throws IOException {
    out.writeInt(coordinate);
    out.writeDouble(centre);
    out.writeDouble(scale);
  }

  double propose(RandomGenerator random) {
    return centre + scale * WIDTHS[random.nextInt(WIDTHS.length)] * random.nextGaussian();
  }

  /** Returns the log density of proposing a value, up to a constant. */
  double logChance(double value) {
    double z = score(value);
    double density = 0;
    for (double width : WIDTHS) {
      density += Math.exp(-0.5 * z * z / (width * width)) / width;
    }
    return Math.log(density);
  }

  /** Returns how many scales a value lies above the centre. */
  double score(double value) {
    return (value - centre) / scale;
  }
}
