<?xml version="1.0" encoding="UTF-8"?>
<?metadataRepository version="1.1.0"?>
<!-- Written out, because p2's publisher would need KNIME itself at build time. UpdateSiteIT installs from it. -->
<repository name="Deep GP Surrogates" type="org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository" version="1">
  <units>
    <unit id="org.dgpnodes" version="${build.version}">
      <update id="org.dgpnodes" range="[0.0.0,${build.version})" severity="0"/>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes" version="${build.version}"/>
        <provided namespace="osgi.bundle" name="org.dgpnodes" version="${build.version}"/>
        <provided namespace="java.package" name="org.dgpnodes.api" version="0.0.0"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="bundle" version="1.0.0"/>
      </provides>
      <requires>
        <required namespace="osgi.bundle" name="org.knime.core" range="[5.8.0,6.0.0)"/>
        <required namespace="osgi.bundle" name="org.knime.core.ui" range="[5.8.0,6.0.0)"/>
      </requires>
      <artifacts>
        <artifact classifier="osgi.bundle" id="org.dgpnodes" version="${build.version}"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="manifest">Bundle-SymbolicName: org.dgpnodes;singleton:=true&#xA;Bundle-Version: ${build.version}</instruction>
        </instructions>
      </touchpointData>
    </unit>

    <unit id="org.dgpnodes.feature.feature.jar" version="${build.version}">
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.jar" version="${build.version}"/>
        <provided namespace="org.eclipse.equinox.p2.eclipse.type" name="feature" version="1.0.0"/>
        <provided namespace="org.eclipse.update.feature" name="org.dgpnodes.feature" version="${build.version}"/>
      </provides>
      <filter>(org.eclipse.update.install.features=true)</filter>
      <artifacts>
        <artifact classifier="org.eclipse.update.feature" id="org.dgpnodes.feature" version="${build.version}"/>
      </artifacts>
      <touchpoint id="org.eclipse.equinox.p2.osgi" version="1.0.0"/>
      <touchpointData>
        <instructions>
          <instruction key="zipped">true</instruction>
        </instructions>
      </touchpointData>
    </unit>

    <unit id="org.dgpnodes.feature.feature.group" version="${build.version}" singleton="false">
      <update id="org.dgpnodes.feature.feature.group" range="[0.0.0,${build.version})" severity="0"/>
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Deep GP Surrogates"/>
        <property name="org.eclipse.equinox.p2.description" value="Deep Gaussian process surrogates and active learning for expensive simulators."/>
        <property name="org.eclipse.equinox.p2.provider" value="Deep GP Surrogates for KNIME"/>
        <property name="org.eclipse.equinox.p2.type.group" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.group" version="${build.version}"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes" range="[${build.version},${build.version}]"/>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.jar" range="[${build.version},${build.version}]">
          <filter>(org.eclipse.update.install.features=true)</filter>
        </required>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
      <licenses size="1">
        <license uri="https://www.apache.org/licenses/LICENSE-2.0.txt" url="https://www.apache.org/licenses/LICENSE-2.0.txt">Apache License 2.0. The file THIRD-PARTY-NOTICES.txt lists the libraries that come with it, of which JFreeChart is under the GNU LGPL 2.1 or later.</license>
      </licenses>
    </unit>

    <unit id="org.dgpnodes.category" version="${build.version}">
      <properties>
        <property name="org.eclipse.equinox.p2.name" value="Deep GP Surrogates"/>
        <property name="org.eclipse.equinox.p2.type.category" value="true"/>
      </properties>
      <provides>
        <provided namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.category" version="${build.version}"/>
      </provides>
      <requires>
        <required namespace="org.eclipse.equinox.p2.iu" name="org.dgpnodes.feature.feature.group" range="[${build.version},${build.version}]"/>
      </requires>
      <touchpoint id="null" version="0.0.0"/>
    </unit>
  </units>
</repository>
