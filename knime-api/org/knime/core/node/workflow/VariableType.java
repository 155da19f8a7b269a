package org.knime.core.node.workflow;

public abstract class VariableType<T> {
  public native String getIdentifier();

  public static final class InvalidConfigEntryException extends Exception {}
}
