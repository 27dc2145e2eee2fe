package org.otolith.bundles.reporthtml.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * Places the labels of a panel where they cover no point and no other label. One that finds no room
 * shows when the reader points at its mark.
 */
final class Labels {
  private record Box(double left, double top, double right, double bottom) {
    boolean overlaps(Box other) {
      return left < other.right && right > other.left && top < other.bottom && bottom > other.top;
    }
  }

  private record Label(double x, double y, double radius, String text) {}

  /** The sides to try, as steps right and down, best first. */
  private static final int[][] SIDES = {
    {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}
  };

  private final Frame frame;
  private final List<Box> taken = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private int urgent;

  Labels(Frame frame) {
    this.frame = frame;
  }

  /** Notes a point and its text, which may be empty. Those that go first have the best choice. */
  void add(double x, double y, double radius, String text, boolean first) {
    taken.add(new Box(x - radius, y - radius, x + radius, y + radius));
    if (!text.isEmpty()) {
      labels.add(first ? urgent++ : labels.size(), new Label(x, y, radius, text));
    }
  }

  /** Notes the text of a reference line, by its upper or right end. */
  void addAtEnd(double x, double y, String text) {
    labels.add(urgent++, new Label(x, y + (y - frame.top() < Svg.SMALL ? 8 : -7), 1, text));
  }

  void draw(Svg svg) {
    for (Label label : labels) {
      if (!place(svg, label)) {
        svg.raw("<circle fill-opacity=\"0\"").set("cx", label.x).set("cy", label.y);
        svg.set("r", label.radius + 2).raw("><title>").escaped(label.text);
        svg.raw("</title></circle>");
      }
    }
  }

  private boolean place(Svg svg, Label label) {
    double halfWidth = Svg.width(label.text) / 2;
    double halfHeight = Svg.SMALL / 2.0;
    for (int[] side : SIDES) {
      double x = label.x + side[0] * (halfWidth + label.radius + 2);
      double y = label.y + side[1] * (halfHeight + label.radius + 1);
      Box box = new Box(x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight);
      if (isFree(box)) {
        taken.add(box);
        String anchor = side[0] > 0 ? "start" : side[0] < 0 ? "end" : "middle";
        svg.text(x - side[0] * halfWidth, y + 4, anchor, label.text);
        return true;
      }
    }
    return false;
  }

  private boolean isFree(Box box) {
    for (Box other : taken) {
      if (box.overlaps(other)) {
        return false;
      }
    }
    return box.left >= frame.left()
        && box.right <= frame.right()
        && box.top >= frame.top() - 4
        && box.bottom <= frame.bottom();
  }
}
