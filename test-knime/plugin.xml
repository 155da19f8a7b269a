<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="driver" point="org.eclipse.core.runtime.applications">
    <application><run class="org.dgpnodes.driver.Driver"/></application>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/" factory-class="org.dgpnodes.driver.CountingSimulator"/>
  </extension>
</plugin>
