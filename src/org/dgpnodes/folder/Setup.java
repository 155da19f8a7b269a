package org.dgpnodes.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.simulate.process.Template;
import org.dgpnodes.table.Column;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;
import org.dgpnodes.table.TextFiles;

/**
 * What the user gave to set a study up, as its folder keeps it. The study can be made again from
 * this alone.
 *
 * @param settings the texts of the options that were given, by their keys
 * @param base the folder from which the relative paths of the command count
 * @param needs those paths
 * @param tables the bounds and any other tables, by the name of the flag that gives each
 * @param sources the files from which the tables and templates were copied
 */
public record Setup(
    Map<String, String> settings,
    Path base,
    List<String> needs,
    Map<String, Table> tables,
    List<Template> templates,
    List<Source> sources) {
  private static final String TABLES = "setup";
  private static final String TEMPLATES = "setup/templates";

  /** A file that a flag named, and a digest of what it held then. */
  public record Source(String flag, Path file, String digest) {
    public static Source of(String flag, Path file) {
      return new Source(
          flag, file.toAbsolutePath().normalize(), Identity.digest(TextFiles.bytes(file)));
    }

    public boolean edited() {
      return Files.isRegularFile(file) && !of(flag, file).digest.equals(digest);
    }
  }

  /**
   * The set-up that a folder keeps.
   *
   * @param here where else to look for the command's files, if they have moved
   */
  public static Setup read(Path folder, Path here) {
    JsonNode json = StudyRecord.json(folder).path("setup");
    if (!json.isObject()) {
      throw new BadInputException(
          "The study in "
              + folder
              + " was made by an earlier release, which did not keep its settings. Resume it once"
              + " with all of them, and from then on the folder is enough.");
    }
    Map<String, Table> tables = new TreeMap<>();
    json.path("tables").forEachEntry((name, form) -> tables.put(name, table(folder, name, form)));
    List<String> needs = StudyRecord.list(json.path("needs"));
    Path before = path(json.path("base"));
    // The folder may have moved together with those files, or without them.
    Path base =
        Stream.of(real(folder).resolve(path(json.path("relativeBase"))).normalize(), before, here)
            .filter(each -> !needs.isEmpty() && missing(needs, each).isEmpty())
            .findFirst()
            .orElse(before);
    return new Setup(
        StudyRecord.map(json.path("settings")),
        base,
        needs,
        tables,
        json.path("templates")
            .valueStream()
            .map(each -> base.resolve(path(each)))
            .map(file -> Template.read(file, copyOf(file, folder)))
            .toList(),
        json.path("sources")
            .valueStream()
            .map(
                each ->
                    new Source(
                        each.path("flag").asText(),
                        base.resolve(path(each.path("file"))).normalize(),
                        each.path("digest").asText()))
            .toList());
  }

  /** Fails if a file that the command names has not been found. */
  public void checkNeeds() {
    if (!missing(needs, base).isEmpty()) {
      throw new BadInputException(
          "The study's command needs "
              + String.join(" and ", missing(needs, base))
              + ", which is no longer in "
              + base
              + ". Put it back, or resume the study from the folder that now holds it.");
    }
  }

  /** Writes the copies, and returns the rest for study.json. */
  ObjectNode save(Path folder) {
    Path from = real(base);
    ObjectNode json = Json.object();
    json.set("settings", Json.tree(new TreeMap<>(settings)));
    if (!needs.isEmpty() || !templates.isEmpty() || !sources.isEmpty()) {
      json.put("base", from.toString()).put("relativeBase", relative(real(folder), from));
    }
    json.set("needs", Json.tree(needs));
    ObjectNode forms = json.putObject("tables");
    new TreeMap<>(tables)
        .forEach(
            (name, table) -> {
              AtomicFiles.write(folder.resolve(TABLES).resolve(name + ".csv"), Csv.format(table));
              forms
                  .putObject(name)
                  .put("dakota", table.dakota())
                  .set(
                      "numbers",
                      Json.tree(
                          Heading.names(
                              table.headings().stream().filter(Heading::numeric).toList())));
            });
    ArrayNode copied = json.putArray("templates");
    for (Template template : templates) {
      template.save(copyOf(template.source(), folder));
      copied.add(within(template.source()));
    }
    ArrayNode origins = json.putArray("sources");
    for (Source source : sources) {
      origins
          .addObject()
          .put("flag", source.flag())
          .put("file", within(source.file()))
          .put("digest", source.digest());
    }
    return json;
  }

  /** A file under the base moves with it, and any other stays where it is. */
  private String within(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    Path from = base.toAbsolutePath().normalize();
    return whole.startsWith(from) ? relative(from, whole) : whole.toString();
  }

  static String relative(Path from, Path to) {
    return Objects.equals(from.getRoot(), to.getRoot())
        ? from.relativize(to).toString().replace(File.separatorChar, '/')
        : to.toString();
  }

  /** A table whose columns are numbers or text as they were, so that nothing is guessed again. */
  private static Table table(Path folder, String name, JsonNode form) {
    Path file = folder.resolve(TABLES).resolve(name + ".csv");
    Table text = Csv.parse(TextFiles.read(file), file.toString());
    List<String> numbers = StudyRecord.list(form.path("numbers"));
    return new Table(
        text.source(),
        text.columns().stream()
            .map(
                column ->
                    numbers.contains(column.name())
                        ? new Column.Numeric(column.name(), text.numbers(column.name()))
                        : column)
            .toList(),
        text.rowLabel(),
        form.path("dakota").asBoolean());
  }

  private static Path copyOf(Path template, Path folder) {
    return folder.resolve(TEMPLATES).resolve(String.valueOf(template.getFileName()));
  }

  private static List<String> missing(List<String> needs, Path base) {
    return needs.stream().filter(need -> !Files.isRegularFile(base.resolve(need))).toList();
  }

  /** A path from another system may be none here, and then names no file. */
  static Path path(JsonNode text) {
    try {
      return Path.of(text.asText());
    } catch (InvalidPathException e) {
      return Path.of("");
    }
  }

  private static Path real(Path folder) {
    try {
      return folder.toAbsolutePath().toRealPath();
    } catch (IOException gone) {
      return folder.toAbsolutePath().normalize();
    }
  }
}
