package org.knime.core.webui.node.dialog;

public interface NodeDialogFactory {
  boolean hasNodeDialog();

  NodeDialog createNodeDialog();
}
