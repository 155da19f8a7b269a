package org.knime.core.node.wizard.page;

public interface WizardPageContribution {
  boolean hasNodeView();
}
