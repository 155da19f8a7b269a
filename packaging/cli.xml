<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
  <id>cli</id>
  <formats><format>zip</format></formats>
  <baseDirectory>dgp-${project.version}</baseDirectory>
  <files>
    <file><source>dgp</source><fileMode>0755</fileMode></file>
    <file><source>packaging/dgp.cmd</source></file>
    <file><source>README.md</source></file>
    <file><source>target/dgp.jar</source><outputDirectory>lib</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet><directory>target/lib</directory><outputDirectory>lib</outputDirectory></fileSet>
    <fileSet><directory>docs</directory></fileSet>
    <fileSet><directory>examples</directory></fileSet>
  </fileSets>
</assembly>
