package org.dgpnodes.knime;

import javax.swing.JPanel;
import org.knime.core.node.NodeView;

/** A node's view. */
final class StepView extends NodeView<StepModel> {
  StepView(StepModel model) {
    super(model);
    // KNIME calls modelChanged only on a view that already has a component.
    setComponent(new JPanel());
  }

  @Override
  protected void modelChanged() {
    Display display = getNodeModel().display();
    setComponent(new DisplayPanel(display::lines, display.pictures()));
  }

  @Override
  protected void onOpen() {}

  @Override
  protected void onClose() {}
}
