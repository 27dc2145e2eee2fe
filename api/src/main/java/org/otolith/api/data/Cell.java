package org.otolith.api.data;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which fleet, sex, year and bin (age or length) a number belongs to; null means all of them. */
public record Cell(
    @Nullable String fleet, @Nullable String sex, @Nullable Integer year, @Nullable Double bin) {
  /** The whole stock, in all years. */
  public static final Cell ALL = new Cell(null, null, null, null);

  /** Returns the whole stock in one year. */
  public static Cell ofYear(int year) {
    return ALL.withYear(year);
  }

  /** Returns this cell of another fleet, or of all. */
  public Cell withFleet(@Nullable String other) {
    return new Cell(other, sex, year, bin);
  }

  /** Returns this cell of another sex, or of both. */
  public Cell withSex(@Nullable String other) {
    return new Cell(fleet, other, year, bin);
  }

  /** Returns this cell in another year. */
  public Cell withYear(int other) {
    return new Cell(fleet, sex, other, bin);
  }

  /** Returns this cell at another age or length. */
  public Cell withBin(double other) {
    return new Cell(fleet, sex, year, other);
  }

  /** Returns a name with this cell as its index, such as {@code catchability[1986,4]}. */
  public String label(String name) {
    StringBuilder label = new StringBuilder(name.length() + 24).append(name);
    if (fleet != null) {
      label.append(',').append(fleet);
    }
    if (sex != null) {
      label.append(',').append(sex);
    }
    if (year != null) {
      label.append(',').append(year.intValue());
    }
    if (bin != null) {
      label.append(',').append(Row.format(bin));
    }
    if (label.length() == name.length()) {
      return name;
    }
    label.setCharAt(name.length(), '[');
    return label.append(']').toString();
  }

  // Written out because a record's own versions are slow to link, and every run needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cell cell
        && Objects.equals(fleet, cell.fleet)
        && Objects.equals(sex, cell.sex)
        && Objects.equals(year, cell.year)
        && Objects.equals(bin, cell.bin);
  }

  @Override
  public int hashCode() {
    int hash = 31 * (31 + Objects.hashCode(fleet)) + Objects.hashCode(sex);
    return 31 * (31 * hash + Objects.hashCode(year)) + Objects.hashCode(bin);
  }
}
