<#-- The template of THIRD-PARTY-NOTICES.txt, which the build fills in from the libraries' POMs. -->
Third-party notices for Deep GP Surrogates

The product itself is under the Apache License 2.0, in the file LICENSE. It comes with the libraries
below, unchanged. The folder third-party holds the licence and notice files that each of them
supplies, and the text of the LGPL.

JFreeChart, copyright David Gilbert and contributors, is under the GNU Lesser General Public License
2.1 or later. It is the separate file lib/jfreechart.jar, which you may replace with another
version, your own included. Its source is published with it, under the coordinates below with the
classifier "sources", and at its home page.

Apache ECharts, with ZRender, tslib and parts of d3, is one script that every report also carries.
JNA offers two licences, of which we use the Apache License 2.0.
picocli is only in the command line's archive.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  Licence: ${entry.getValue()?join(", ")}
<#if library.url??>
  ${library.url}
</#if>
</#list>
