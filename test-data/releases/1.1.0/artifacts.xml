<?xml version="1.0" encoding="UTF-8"?>
<?artifactRepository version="1.1.0"?>
<repository name="Deep GP Surrogates" type="org.eclipse.equinox.p2.artifact.repository.simpleRepository" version="1">
  <mappings>
    <!-- The dollar signs are character references, so that Maven's filtering leaves them to p2. -->
    <rule filter="(&amp; (classifier=osgi.bundle))" output="&#36;{repoUrl}/plugins/&#36;{id}_&#36;{version}.jar"/>
    <rule filter="(&amp; (classifier=org.eclipse.update.feature))" output="&#36;{repoUrl}/features/&#36;{id}_&#36;{version}.jar"/>
  </mappings>
  <artifacts>
    <artifact classifier="osgi.bundle" id="org.dgpnodes" version="1.1.0"/>
    <artifact classifier="org.eclipse.update.feature" id="org.dgpnodes.feature" version="1.1.0"/>
  </artifacts>
</repository>
