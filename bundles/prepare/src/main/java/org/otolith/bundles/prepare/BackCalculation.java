package org.otolith.bundles.prepare;

import java.util.List;
import org.otolith.api.data.Row;

/**
 * A fish's length when an annulus formed, from its length L and radius R at capture and the
 * annulus's radius r (Francis 1990).
 *
 * @param radiusOnLength R = a + b L
 * @param lengthOnRadius L = c + d R
 */
record BackCalculation(String method, Line radiusOnLength, Line lengthOnRadius) {
  static final List<String> METHODS =
      List.of("body-proportional", "fraser-lee", "scale-proportional", "dahl-lea");

  double length(Row annulus) {
    return length(
        annulus.number("radius"), annulus.number(Growth.RADIUS), annulus.number(Growth.LENGTH));
  }

  /**
   * Returns an annulus's length; NaN if that is not above 0, or is more than the length at capture.
   */
  double possibleLength(Row annulus) {
    double length = length(annulus);
    return length > 0 && length <= annulus.number(Growth.LENGTH) * (1 + 1e-9) ? length : Double.NaN;
  }

  /** Returns the regression's length of a fish whose radius is 0, which the method builds on. */
  double intercept() {
    return method.equals("scale-proportional")
        ? -radiusOnLength.intercept() / radiusOnLength.slope()
        : lengthOnRadius.intercept();
  }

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
