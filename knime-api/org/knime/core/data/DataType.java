package org.knime.core.data;

public final class DataType {
  public native boolean isCompatible(Class<? extends DataValue> type);

  public static native DataCell getMissingCell();
}
