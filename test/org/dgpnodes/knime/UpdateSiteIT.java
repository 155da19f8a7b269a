package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.testing.Equinox;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;

/** Installs from the zipped update site with Eclipse's p2 director, and runs what it installed. */
class UpdateSiteIT {

  @Test
  void theDirectorInstallsTheFeatureIntoKnime() throws Exception {
    RealKnime.require();
    Path folder = Processes.workspace("p2");
    String site = "jar:" + Processes.built("dgp-update-site-.*\\.zip").toUri() + "!/";
    // A KNIME built from source has no p2 metadata, so it is published first. The site must then
    // resolve against it.
    String knime = folder.resolve("knime").toUri().toString();
    p2(
        folder,
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        RealKnime.PLUGINS.getParent().toString(),
        "-metadataRepository",
        knime,
        "-artifactRepository",
        knime,
        "-publishArtifacts");
    assertThat(p2(folder, "director", "-repository", site, "-list"))
        .contains("org.dgpnodes.category");
    Path installed = folder.resolve("installed");
    p2(
        folder,
        "director",
        "-metadataRepository",
        site + "," + knime + "," + javaRepository(folder),
        "-artifactRepository",
        site + "," + knime,
        "-installIU",
        "org.dgpnodes.feature.feature.group",
        "-destination",
        installed.toString(),
        "-profile",
        "knime",
        "-profileProperties",
        "org.eclipse.update.install.features=true");
    assertThat(Processes.files(installed.resolve("features"), "feature.xml")).hasSize(1);
    Path plugin = installed.resolve("plugins").resolve(RealKnime.bundle().getFileName());
    assertThat(plugin).hasSameBinaryContentAs(RealKnime.bundle());
    RealKnime.run(plugin, "open-fixture");
  }

  /** Tells p2 what this Java provides, as a product's own metadata would. */
  private static String javaRepository(Path folder) throws IOException {
    String unit = "<provided namespace='%s' name='%s' version='%s'/>";
    Stream<String> versions =
        Stream.of("1.2", "1.4", "1.5", "1.6", "1.7", "1.8", "11", "17")
            .flatMap(
                version ->
                    Stream.of("JavaSE", "JavaSE/compact1")
                        .map(name -> unit.formatted("osgi.ee", name, version)));
    Stream<String> packages =
        ModuleLayer.boot().modules().stream()
            .flatMap(module -> module.getPackages().stream())
            .map(name -> unit.formatted("java.package", name, "0.0.0"));
    AtomicFiles.write(
        folder.resolve("java/content.xml"),
        "<?xml version='1.0'?><?metadataRepository version='1.1.0'?><repository name='java'"
            + " type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository'"
            + " version='1'><units><unit id='a.jre' version='17.0.0'><provides>"
            + unit.formatted("org.eclipse.equinox.p2.iu", "a.jre", "17.0.0")
            + Stream.concat(versions, packages).collect(Collectors.joining())
            + "</provides><touchpoint id='null' version='0.0.0'/></unit></units></repository>");
    return folder.resolve("java").toUri().toString();
  }

  private static String p2(Path folder, String application, String... args) throws Exception {
    return Processes.succeed(
        new ProcessBuilder(
            Equinox.command(
                Processes.files(Processes.HOME.resolve("target/p2"), ".jar"),
                folder.resolve("tool"),
                List.of("-Dosgi.compatibility.bootdelegation=true"),
                "org.eclipse.equinox.p2." + application,
                List.of(args))));
  }
}
