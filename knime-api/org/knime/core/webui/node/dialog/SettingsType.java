package org.knime.core.webui.node.dialog;

public final class SettingsType {
  public static final SettingsType MODEL = null;
}
