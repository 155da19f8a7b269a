<!-- What every package carries: our licence, and the generated notices of the libraries. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.1.0">
  <files>
    <file><source>LICENSE</source></file>
    <file><source>NOTICE</source></file>
  </files>
  <fileSets>
    <fileSet><directory>target/legal</directory><outputDirectory>.</outputDirectory></fileSet>
  </fileSets>
</component>
