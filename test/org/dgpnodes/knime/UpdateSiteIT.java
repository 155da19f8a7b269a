package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.testing.Equinox;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Installs from the zipped update site with Eclipse's p2 director, and runs what it installed. */
class UpdateSiteIT {
  private static final String FEATURE = "org.dgpnodes.feature.feature.group";
  private static final String PROVIDED = "<provided namespace='%s' name='%s' version='%s'/>";

  @Test
  void theDirectorInstallsTheFeatureIntoKnime() throws Exception {
    RealKnime.require();
    Path folder = Processes.workspace("p2");
    String site = site();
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
    install(folder, site, knime, installed);
    assertThat(Processes.files(installed.resolve("features"), "feature.xml")).hasSize(1);
    assertThat(plugin(installed)).hasSameBinaryContentAs(RealKnime.bundle());
    RealKnime.run(plugin(installed), "open-fixture");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void anUpdateFromAReleaseReplacesItsJar(Path release) throws Exception {
    Path folder = Processes.workspace("p2-" + release.getFileName());
    Path installed = folder.resolve("installed");
    String knime = knimeRepository(folder);
    String old = siteOf(release, folder.resolve("site"));
    install(folder, old, knime, installed);
    assertThat(plugin(installed)).hasFileName("org.dgpnodes_" + version(release) + ".jar");

    // KNIME's installer likewise turns the installing of what is there already into an update.
    install(folder, site(), knime, installed, "-uninstallIU", FEATURE);
    assertThat(plugin(installed))
        .hasFileName("org.dgpnodes_" + builtVersion() + ".jar")
        .hasSameBinaryContentAs(RealKnime.bundle());
    assertThat(installed.resolve("features").toFile().list())
        .containsExactly("org.dgpnodes.feature_" + builtVersion());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void thisBuildIsAboveEveryRelease(Path release) throws IOException {
    assertThat(Arrays.compare(numbers(builtVersion()), numbers(version(release))))
        .as("%s has been released, so raise the version in pom.xml", version(release))
        .isPositive();
  }

  @Test
  void theVersionEndsInTheTimeOfTheBuild() throws IOException {
    Instant stamp =
        LocalDateTime.parse(
                builtVersion().replaceFirst("^[\\d.]+v", ""),
                DateTimeFormatter.ofPattern("yyyyMMddHHmmss"))
            .toInstant(ZoneOffset.UTC);
    assertThat(Files.getLastModifiedTime(RealKnime.bundle()).toInstant())
        .isBetween(stamp, stamp.plus(Duration.ofHours(3)));
  }

  /** Each folder has the metadata of an update site that was released. */
  static List<Path> releases() throws IOException {
    return Processes.files(Path.of("test-data/releases"), "content.xml").stream()
        .map(Path::getParent)
        .toList();
  }

  private static String version(Path release) throws IOException {
    return Pattern.compile("id=\"org.dgpnodes\" version=\"([^\"]+)\"")
        .matcher(Files.readString(release.resolve("artifacts.xml")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private static String builtVersion() throws IOException {
    try (JarFile jar = new JarFile(RealKnime.bundle().toFile())) {
      return jar.getManifest().getMainAttributes().getValue("Bundle-Version");
    }
  }

  private static int[] numbers(String version) {
    return Stream.of(version.split("\\.")).limit(3).mapToInt(Integer::parseInt).toArray();
  }

  private static String site() throws IOException {
    return "jar:" + Processes.built("dgp-update-site-.*\\.zip").toUri() + "!/";
  }

  /** A release's site, with jars that have only a manifest, which is all that p2 reads of them. */
  private static String siteOf(Path release, Path site) throws IOException {
    FileUtils.copyDirectory(release.toFile(), site.toFile());
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "org.dgpnodes;singleton:=true");
    manifest.getMainAttributes().putValue("Bundle-Version", version(release));
    for (String name : List.of("plugins/org.dgpnodes_", "features/org.dgpnodes.feature_")) {
      Path jar = site.resolve(name + version(release) + ".jar");
      Files.createDirectories(jar.getParent());
      new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }
    return site.toUri().toString();
  }

  /** The one jar of ours in an installation. */
  private static Path plugin(Path installed) throws IOException {
    List<Path> jars =
        Processes.files(installed.resolve("plugins"), ".jar").stream()
            .filter(jar -> jar.getFileName().toString().startsWith("org.dgpnodes_"))
            .toList();
    assertThat(jars).hasSize(1);
    return jars.get(0);
  }

  private static void install(Path folder, String site, String knime, Path into, String... more)
      throws Exception {
    List<String> args = new ArrayList<>(List.of(more));
    Collections.addAll(
        args,
        "-metadataRepository",
        site + "," + knime + "," + javaRepository(folder),
        "-artifactRepository",
        site + "," + knime,
        "-installIU",
        FEATURE,
        "-destination",
        into.toString(),
        "-profile",
        "knime",
        "-profileProperties",
        "org.eclipse.update.install.features=true");
    p2(folder, "director", args.toArray(String[]::new));
  }

  /** Says that the oldest KNIME that is supported is there, so that an update needs no real one. */
  private static String knimeRepository(Path folder) {
    AtomicFiles.write(
        folder.resolve("knime/artifacts.xml"),
        "<?xml version='1.0'?><?artifactRepository version='1.1.0'?><repository name='knime'"
            + " type='org.eclipse.equinox.p2.artifact.repository.simpleRepository' version='1'/>");
    return repository(
        folder.resolve("knime"),
        Stream.of("org.knime.core", "org.knime.core.ui")
            .map(bundle -> PROVIDED.formatted("osgi.bundle", bundle, "5.8.0")));
  }

  /** Tells p2 what this Java provides, as a product's own metadata would. */
  private static String javaRepository(Path folder) {
    Stream<String> versions =
        Stream.of("1.2", "1.4", "1.5", "1.6", "1.7", "1.8", "11", "17")
            .flatMap(
                version ->
                    Stream.of("JavaSE", "JavaSE/compact1")
                        .map(name -> PROVIDED.formatted("osgi.ee", name, version)));
    Stream<String> packages =
        ModuleLayer.boot().modules().stream()
            .flatMap(module -> module.getPackages().stream())
            .map(name -> PROVIDED.formatted("java.package", name, "0.0.0"));
    // KNIME's PMML bundle asks p2 for Saxon, which a KNIME that was built from source may lack.
    Stream<String> saxon = Stream.of(PROVIDED.formatted("osgi.bundle", "net.sf.saxon", "12.4.0"));
    return repository(
        folder.resolve("java"), Stream.of(versions, packages, saxon).flatMap(each -> each));
  }

  /** A repository of one unit, which has no files and provides these things. */
  private static String repository(Path folder, Stream<String> provided) {
    String id = "a." + folder.getFileName();
    AtomicFiles.write(
        folder.resolve("content.xml"),
        "<?xml version='1.0'?><?metadataRepository version='1.1.0'?><repository name='given'"
            + " type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository'"
            + " version='1'><units><unit id='"
            + id
            + "' version='1.0.0'><provides>"
            + PROVIDED.formatted("org.eclipse.equinox.p2.iu", id, "1.0.0")
            + provided.collect(Collectors.joining())
            + "</provides><touchpoint id='null' version='0.0.0'/></unit></units></repository>");
    return folder.toUri().toString();
  }

  private static String p2(Path folder, String application, String... args) throws Exception {
    return Processes.succeed(
        new ProcessBuilder(
            Equinox.command(
                Processes.files(Processes.HOME.resolve("target/p2"), ".jar"),
                folder.resolve("tool"),
                List.of(
                    "-Dosgi.compatibility.bootdelegation=true",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC"),
                "org.eclipse.equinox.p2." + application,
                List.of(args))));
  }
}
