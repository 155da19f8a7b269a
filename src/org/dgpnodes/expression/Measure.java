package org.dgpnodes.expression;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What an {@link Expression.Statistic} says of the parts that are made to one design. */
public enum Measure {
  MEAN,
  SD,
  QUANTILE,
  HIGHEST,
  LOWEST,
  /** The share of the parts that meet a condition. */
  CHANCE;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<Measure> called(String typed) {
    return Arrays.stream(values()).filter(each -> each.word().equalsIgnoreCase(typed)).findFirst();
  }
}
