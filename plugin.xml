<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category level-id="dgp" name="Deep GP Surrogates" path="/community" icon="icons/category.png"
        description="Deep Gaussian process surrogates and active learning for simulators"/>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.DefineNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.DesignNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.FitNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.UpdateNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.TrimNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.PredictNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.AcquireNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.LoopStartNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.LoopEndNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.BenchmarkSimulatorNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.TableSimulatorNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.ExternalSimulatorNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.StudyNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.PlanNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.ResumeNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.StatusNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.VerifyNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.ScoreNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.SensitivityNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.BestDesignNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.RiskNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.CalibrateNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.CalibratedPredictNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.ReaderNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.WriterNodeFactory"/>
    <node category-path="/community/dgp" factory-class="org.dgpnodes.knime.nodes.OnnxWriterNodeFactory"/>
  </extension>
  <extension point="org.knime.core.PortType">
    <portType name="Deep GP" color="#0072b2"
        objectClass="org.dgpnodes.knime.ModelPortObject"
        objectSerializer="org.dgpnodes.knime.ModelPortObject$Serializer"
        specClass="org.dgpnodes.knime.ModelPortSpec"
        specSerializer="org.dgpnodes.knime.ModelPortSpec$Serializer"/>
  </extension>
</plugin>
