<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.1.0">
  <id>feature</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files><file><source>packaging/p2/feature.xml</source><filtered>true</filtered></file></files>
  <componentDescriptors>
    <componentDescriptor>legal.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
