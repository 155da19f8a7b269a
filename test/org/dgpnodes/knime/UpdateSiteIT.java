package org.dgpnodes.knime;
import org.dgpnodes.testing.Equinox;
import java.util.List;
import java.nio.file.Path;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

/** Installs from the zipped update site with Eclipse's p2 director, and runs what it installed. */
class UpdateSiteIT {

  @Test
  void theDirectorInstallsTheFeatureIntoKnime() throws Exception {
    RealKnime.require();
    Path folder = Processes.workspace("p2");
    String site = "jar:" + Processes.built("dgp-update-site-.*\\.zip").toUri() + "!/";
    // A KNIME built from source has no p2 metadata, so it is published first. The site must then resolve against it.
    String knime = folder.resolve("knime").toUri().toString();
    p2(folder, "publisher.FeaturesAndBundlesPublisher", "-source", RealKnime.PLUGINS.getParent().toString(), "-metadataRepository", knime, "-artifactRepository", knime, "-publishArtifacts");
    assertThat(p2(folder, "director", "-repository", site, "-list")).contains("org.dgpnodes.category");
    Path installed = folder.resolve("installed");
    p2(folder, "director", "-repository", site + "," + knime, "-installIU", "org.dgpnodes.feature.feature.group", "-destination", installed.toString(), "-profile", "knime",
        "-profileProperties", "org.eclipse.update.install.features=true");
    assertThat(Processes.files(installed.resolve("features"), "feature.xml")).hasSize(1);
    Path plugin = installed.resolve("plugins").resolve(RealKnime.bundle().getFileName());
    assertThat(plugin).hasSameBinaryContentAs(RealKnime.bundle());
    RealKnime.run(plugin, "open-fixture");
  }

  private static String p2(Path folder, String application, String... args) throws Exception {
    return Processes.succeed(new ProcessBuilder(Equinox.command(Processes.files(Processes.HOME.resolve("target/p2"), ".jar"), folder.resolve("tool"), List.of(), "org.eclipse.equinox.p2." + application, List.of(args))));
  }
}
