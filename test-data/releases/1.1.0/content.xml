<?xml version="1.0" encoding="UTF-8"?>
<?metadataRepository version="1.1.0"?>
<!-- Written out, because p2's publisher would need KNIME itself at build time. UpdateSiteIT installs from it. -->
<repository name="Deep GP Surrogates" type="org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository" version="1">
  <units>
    <unit id="org.dgpnodes" version="1.1.0">
      <update id="org.dgpnodes" range="[0.0.0,1.1.0)" severity="0"/>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes" version="1.1.0"/>
        <provided namespace="osgi.bundle" name="org.dgpnodes" version="1.1.0"/>
        <provided namespace="java.package" name="org.dgpnodes.api" version="0.0.0"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="bundle" version="1.0.0"/>
      </provides>
      <requires>
        <required namespace="osgi.bundle" name="org.knime.core" range="[5.8.0,6.0.0)"/>
        <required namespace="osgi.bundle" name="org.knime.core.ui" range="[5.8.0,6.0.0)"/>
      </requires>
      <artifacts>
        <artifact classifier="osgi.bundle" id="org.dgpnodes" version="1.1.0"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="manifest">Bundle-SymbolicName: org.dgpnodes;singleton:=true&#xA;Bundle-Version: 1.1.0</instruction>
        </instructions>
      </touchpointData>
    </unit>

    <unit id="org.dgpnodes.feature.feature.jar" version="1.1.0">
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.jar" version="1.1.0"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="feature" version="1.0.0"/>
        <provided namespace="org.eclipse.update.feature" name="org.dgpnodes.feature" version="1.1.0"/>
      </provides>
      <filter>(org.eclipse.update.install.features=true)</filter>
      <artifacts>
        <artifact classifier="org.eclipse.update.feature" id="org.dgpnodes.feature" version="1.1.0"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="zipped">true</instruction>
        </instructions>
      </touchpointData>
    </unit>

    <unit id="org.dgpnodes.feature.feature.group" version="1.1.0" singleton="false">
      <update id="org.dgpnodes.feature.feature.group" range="[0.0.0,1.1.0)" severity="0"/>
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Deep GP Surrogates"/>
        <property name="org.eclipse.equinox.p2.description" value="Deep Gaussian process surrogates and active learning for expensive simulators."/>
        <property name="org.eclipse.equinox.p2.provider" value="Deep GP Surrogates for KNIME"/>
        <property name="org.eclipse.equinox.p2.type.group" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.group" version="1.1.0"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes" range="[1.1.0,1.1.0]"/>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.jar" range="[1.1.0,1.1.0]">
          <filter>(org.eclipse.update.install.features=true)</filter>
        </required>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
      <licenses size="1">
        <license uri="https://www.apache.org/licenses/LICENSE-2.0.txt" url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache License 2.0. The file THIRD-PARTY-NOTICES.txt lists the libraries that come with it, of which JFreeChart is under the GNU LGPL 2.1 or later.</license>
      </licenses>
    </unit>

    <unit id="org.dgpnodes.category" version="1.1.0">
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Deep GP Surrogates"/>
        <property name="org.eclipse.equinox.p2.type.category" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.category" version="1.1.0"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.group" range="[1.1.0,1.1.0]"/>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
    </unit>
  </units>
</repository>
