package org.knime.core.node.workflow;

public class FlowLoopContext extends FlowScopeContext {}
