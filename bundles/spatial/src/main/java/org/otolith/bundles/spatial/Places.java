package org.otolith.bundles.spatial;

/** Points on the Earth, in decimal degrees. */
record Places(double[] longitudes, double[] latitudes) {
  private static final double EARTH_RADIUS_KM = 6378.137;

  int count() {
    return longitudes.length;
  }

  /** Returns exp(-decay km) from each of these points to each of some others, by great circle. */
  double[][] nearness(Places others, double decay) {
    double[][] here = unitVectors();
    double[][] there = others.unitVectors();
    double[][] nearness = new double[here.length][there.length];
    for (int i = 0; i < here.length; i++) {
      for (int j = 0; j < there.length; j++) {
        double x = here[i][0] - there[j][0];
        double y = here[i][1] - there[j][1];
        double z = here[i][2] - there[j][2];
        double halfChord = Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2);
        nearness[i][j] = Math.exp(-decay * 2 * EARTH_RADIUS_KM * Math.asin(halfChord));
      }
    }
    return nearness;
  }

  private double[][] unitVectors() {
    double[][] vectors = new double[count()][];
    for (int i = 0; i < vectors.length; i++) {
      double east = Math.toRadians(longitudes[i]);
      double north = Math.toRadians(latitudes[i]);
      vectors[i] =
          new double[] {
            Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)
          };
    }
    return vectors;
  }
}
