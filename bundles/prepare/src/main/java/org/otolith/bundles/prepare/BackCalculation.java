package org.otolith.bundles.prepare;

/**
 * A fish's length when an annulus formed, from its length L and radius R at capture and the
 * annulus's radius r (Francis 1990).
 *
 * @param radiusOnLength R = a + b L
 * @param lengthOnRadius L = c + d R
 */
record BackCalculation(String method, Line radiusOnLength, Line lengthOnRadius) {
  double length(double radius, double captureRadius, double captureLength) {
    double share = radius / captureRadius;
    double c = lengthOnRadius.intercept();
    double shift = radiusOnLength.intercept() / radiusOnLength.slope();
    return switch (method) {
      case "dahl-lea" -> share * captureLength;
      case "fraser-lee" -> c + share * (captureLength - c);
      case "scale-proportional" -> share * (captureLength + shift) - shift;
      case "body-proportional" ->
          captureLength * lengthOnRadius.at(radius) / lengthOnRadius.at(captureRadius);
      default -> throw new IllegalArgumentException(method);
    };
  }
}
