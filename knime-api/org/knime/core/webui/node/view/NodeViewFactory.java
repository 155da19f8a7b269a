package org.knime.core.webui.node.view;

import org.knime.core.node.NodeModel;
import org.knime.core.node.wizard.page.WizardPageContribution;

public interface NodeViewFactory<T extends NodeModel> extends WizardPageContribution {
  NodeView createNodeView(T model);
}
