<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
  <id>site</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file><source>packaging/p2/content.xml</source><filtered>true</filtered></file>
    <file><source>packaging/p2/artifacts.xml</source><filtered>true</filtered></file>
    <file>
      <source>target/org.dgpnodes_${project.version}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>target/org.dgpnodes.feature_${project.version}.jar</source>
      <outputDirectory>features</outputDirectory>
    </file>
  </files>
</assembly>
