<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.dgpnodes.feature" label="Deep GP Surrogates" version="${project.version}"
    provider-name="Deep GP Surrogates for KNIME">
  <description>Deep Gaussian process surrogates and active learning for expensive simulators.</description>
  <plugin id="org.dgpnodes" version="${project.version}" unpack="false"/>
</feature>
