package org.otolith.bundles.population.stock;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;

/** The order of a stock's cells: by area, then by sex, then by bin. */
public record Cells(int areas, int sexes, int bins) {
  /** Gives a value for each bin. */
  @FunctionalInterface
  public interface ByArea {
    Real[] at(int area, int sex);
  }

  public int count() {
    return areas * sexes * bins;
  }

  public int index(int area, int sex, int bin) {
    return (area * sexes + sex) * bins + bin;
  }

  public List<Integer> allAreas() {
    return IntStream.range(0, areas).boxed().toList();
  }

  public Amounts zeros() {
    return Amounts.zeros(count());
  }

  /** Returns a plain 1 in the cells that pass a test, and 0 in the others. */
  public Amounts where(IntPredicate cell) {
    double[] ones = new double[count()];
    Arrays.setAll(ones, i -> cell.test(i) ? 1 : 0);
    return Amounts.of(ones);
  }

  public int areaOf(int cell) {
    return cell / (sexes * bins);
  }

  public int sexOf(int cell) {
    return cell / bins % sexes;
  }

  public Amounts byArea(ByArea values) {
    Real[] all = new Real[count()];
    for (int area = 0; area < areas; area++) {
      for (int sex = 0; sex < sexes; sex++) {
        System.arraycopy(values.at(area, sex), 0, all, index(area, sex, 0), bins);
      }
    }
    return Amounts.of(all);
  }

  /** Returns each sex's values in every area. */
  public Amounts everywhere(IntFunction<Real[]> ofSex) {
    Real[][] values = Reals.rows(sexes, ofSex);
    return byArea((area, sex) -> values[sex]);
  }

  /** Returns each sex's values in some areas, and 0 in the others. */
  public Amounts in(List<Integer> some, IntFunction<Real[]> ofSex) {
    Real[][] values = Reals.rows(sexes, ofSex);
    Real[] none = Reals.filled(bins, Real.ZERO);
    return byArea((area, sex) -> some.contains(area) ? values[sex] : none);
  }

  public Real[] of(Amounts amounts, int area, int sex) {
    int first = index(area, sex, 0);
    return Reals.of(bins, bin -> amounts.at(first + bin));
  }

  /** Returns one sex's sum over some areas. */
  public Real[] sum(Amounts amounts, List<Integer> some, int sex) {
    Real[] sum = of(amounts, some.get(0), sex);
    for (int i = 1; i < some.size(); i++) {
      sum = Reals.plus(sum, of(amounts, some.get(i), sex));
    }
    return sum;
  }

  /** Returns one sex's sum over all areas. */
  public Real[] sum(Amounts amounts, int sex) {
    return areas == 1 ? of(amounts, 0, sex) : sum(amounts, allAreas(), sex);
  }

  /** Returns each area's share of the fish of a sex and bin; equal ones where there are none. */
  public Amounts shares(Amounts numbers) {
    Amounts even = where(cell -> true).times(Real.of(1.0 / areas));
    return areas == 1 ? even : numbers.over(everywhere(sex -> sum(numbers, sex)), even);
  }
}
