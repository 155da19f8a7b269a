<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.dgpnodes.feature" label="Deep GP Surrogates" version="${build.version}"
    provider-name="Deep GP Surrogates for KNIME">
  <description>Deep Gaussian process surrogates and active learning for expensive simulators.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache License 2.0. The file THIRD-PARTY-NOTICES.txt lists the libraries that come with it, of which JFreeChart is under the GNU LGPL 2.1 or later.</license>
  <plugin id="org.dgpnodes" version="${build.version}" unpack="false"/>
</feature>
