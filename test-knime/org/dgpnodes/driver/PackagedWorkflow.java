package org.dgpnodes.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes a saved workflow what a packaged KNIME 5.8.0 would have saved. A KNIME that was not
 * installed by p2 records no features, without which another cannot offer to install a missing
 * node. And KNIME takes a workflow that even a later patch release created for one from the future.
 */
final class PackagedWorkflow {
  /** With no qualifier, this is below every build of that release. */
  private static final String OLDEST_KNIME = "5.8.0";

  private static final String OUR_BUNDLE = "org.dgpnodes";
  private static final Feature BASE = ofKnime("base", "KNIME Base nodes");

  /** By bundle, as KNIME's feature.xml files have it. */
  private static final Map<String, Feature> KNIME_FEATURES =
      Map.of(
          "org.knime.core", ofKnime("core", "KNIME AP Core feature"),
          "org.knime.base", BASE,
          "org.knime.time", BASE,
          "org.knime.filehandling.utility.nodes", BASE,
          "org.knime.js.quickforms", ofKnime("js.quickforms", "KNIME Quick Forms"));

  private record Feature(String id, String name, String vendor) {}

  private PackagedWorkflow() {}

  static void rewrite(Path workflow) throws IOException {
    try (Stream<Path> files = Files.walk(workflow)) {
      for (Path file : files.toList()) {
        if (file.endsWith("workflow.knime")) {
          String created = with(Files.readString(file), "created_by", "xstring", OLDEST_KNIME);
          Files.writeString(file, with(created, "created_by_nightly", "xboolean", "false"));
        } else if (file.endsWith("settings.xml")) {
          Files.writeString(file, withFeature(Files.readString(file)));
        }
      }
    }
  }

  private static String withFeature(String settings) throws IOException {
    // A component has settings too, but no bundle.
    if (!settings.contains("key=\"node-bundle-symbolic-name\"")) {
      return settings;
    }
    String bundle = value(settings, "node-bundle-symbolic-name");
    boolean ours = bundle.equals(OUR_BUNDLE);
    Feature feature = ours ? ourFeature() : KNIME_FEATURES.get(bundle);
    Driver.check(feature != null, "Add the feature that holds " + bundle + " to PackagedWorkflow.");
    // Without the time of the build, writing a template anew changes no more than it must.
    String version =
        ours ? value(settings, "node-bundle-version").replaceFirst("\\.v\\d+$", "") : OLDEST_KNIME;
    String result = settings;
    for (Map.Entry<String, String> entry :
        Map.of(
                "node-bundle-version",
                version,
                "node-feature-name",
                feature.name(),
                "node-feature-symbolic-name",
                feature.id() + ".feature.group",
                "node-feature-vendor",
                feature.vendor(),
                "node-feature-version",
                version)
            .entrySet()) {
      result = with(result, entry.getKey(), "xstring", entry.getValue());
    }
    return result;
  }

  private static Feature ofKnime(String id, String name) {
    return new Feature("org.knime.features." + id, name, "KNIME AG, Zurich, Switzerland");
  }

  private static Feature ourFeature() throws IOException {
    String xml = Files.readString(Flow.HOME.resolve("packaging/p2/feature.xml"));
    return new Feature(
        after("<feature id=", xml), after("label=", xml), after("provider-name=", xml));
  }

  private static String value(String settings, String key) {
    return after("key=\"" + key + "\" type=\"xstring\" value=", settings);
  }

  private static String after(String lead, String xml) {
    Matcher quoted = Pattern.compile(Pattern.quote(lead) + "\"([^\"]*)\"").matcher(xml);
    Driver.check(quoted.find(), "There is no " + lead + " in " + xml);
    return quoted.group(1);
  }

  private static String with(String xml, String key, String type, String value) {
    Matcher entry = Pattern.compile("<entry key=\"" + key + "\" [^>]*/>").matcher(xml);
    Driver.check(entry.find(), "KNIME no longer saves " + key + ".");
    return entry.replaceFirst(
        Matcher.quoteReplacement(
            "<entry key=\"%s\" type=\"%s\" value=\"%s\"/>".formatted(key, type, value)));
  }
}
