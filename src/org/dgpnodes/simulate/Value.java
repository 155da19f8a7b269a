package org.dgpnodes.simulate;

import org.dgpnodes.core.Numbers;

/** What one input is set to in one run. */
public sealed interface Value {
  String text();

  /** A number. */
  record Numeric(double value) implements Value {
    @Override
    public String text() {
      return Numbers.exact(value);
    }
  }

  /** One level of a category. It stays text even if it looks like a number, as 007 does. */
  record Level(String text) implements Value {}
}
