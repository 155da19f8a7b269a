package org.dgpnodes.model;

public final class Tune {
  public static double get(String key, double fallback) { String v = System.getProperty(key); return v == null ? fallback : Double.parseDouble(v); }
}
