package org.dgpnodes.knime;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.data.Schema;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.store.OutlineJson;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.table.Heading;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.ModelContentRO;
import org.knime.core.node.ModelContentWO;
import org.knime.core.node.port.AbstractSimplePortObjectSpec;

/** What is known of a model before it is fitted: its columns and its question. */
public final class ModelPortSpec extends AbstractSimplePortObjectSpec {
  private Outline outline;
  private List<String> wholeInputs;

  /** The responses of which no run has yet shown whether they are curves. */
  private List<String> undecided = List.of();

  /** This only helps dialogs, and a spec that is loaded belongs to a model that has it too. */
  private @Nullable InputSpace space;

  /** Named in plugin.xml. */
  public static final class Serializer
      extends AbstractSimplePortObjectSpecSerializer<ModelPortSpec> {}

  /** For KNIME, which calls {@link #load} next. */
  public ModelPortSpec() {
    this(Outline.of(new Schema(List.of(), List.of())), List.of());
  }

  /** With the names of the inputs that take only whole numbers. */
  public ModelPortSpec(Outline outline, List<String> wholeInputs) {
    this.outline = outline;
    this.wholeInputs = wholeInputs;
  }

  /** The same, with the bounds and the rules. */
  public ModelPortSpec within(InputSpace bounds) {
    ModelPortSpec bounded = with(outline);
    bounded.space = bounds;
    return bounded;
  }

  /** The same with another outline. */
  public ModelPortSpec with(Outline other) {
    ModelPortSpec copy = new ModelPortSpec(other, wholeInputs);
    copy.space = space;
    copy.undecided = undecided;
    return copy;
  }

  /** The same, where these responses may turn out to be curves. */
  ModelPortSpec doubting(List<String> responses) {
    ModelPortSpec copy = with(outline);
    copy.undecided = responses;
    return copy;
  }

  List<String> undecided() {
    return undecided;
  }

  /** Whether it is known which responses are curves. */
  public boolean knowsCurves() {
    return undecided.isEmpty();
  }

  /** Whether their abscissae are known too, and so the columns of a prediction. */
  public boolean knowsAbscissae() {
    return knowsCurves() && schema().curves().values().stream().noneMatch(List::isEmpty);
  }

  public boolean mayHaveCurves() {
    return !knowsCurves() || !schema().curves().isEmpty();
  }

  Optional<InputSpace> space() {
    return Optional.ofNullable(space);
  }

  List<String> wholeInputs() {
    return wholeInputs;
  }

  Schema schema() {
    return outline.schema();
  }

  Outline outline() {
    return outline;
  }

  @Override
  protected void save(ModelContentWO content) {
    Schema schema = outline.schema();
    content.addString("question", OutlineJson.of(outline).toString());
    content.addStringArray("inputs", schema.inputNames().toArray(String[]::new));
    content.addStringArray(
        "categories",
        schema.inputs().stream()
            .filter(input -> !input.numeric())
            .map(Heading::name)
            .toArray(String[]::new));
    content.addStringArray("responses", schema.responses().toArray(String[]::new));
    content.addStringArray("whole", wholeInputs.toArray(String[]::new));
    content.addStringArray("undecided", undecided.toArray(String[]::new));
    List<String> curves = schema.responses().stream().filter(schema.curves()::containsKey).toList();
    content.addStringArray("curves", curves.toArray(String[]::new));
    for (int i = 0; i < curves.size(); i++) {
      content.addString(
          "abscissae" + i,
          Arrays.stream(schema.abscissae(curves.get(i)))
              .mapToObj(Double::toString)
              .collect(Collectors.joining(" ")));
    }
  }

  /** A spec that was saved before there was such a list has none. */
  private static List<String> names(ModelContentRO content, String key)
      throws InvalidSettingsException {
    return content.containsKey(key) ? List.of(content.getStringArray(key)) : List.of();
  }

  private static Map<String, List<Double>> curves(ModelContentRO content)
      throws InvalidSettingsException {
    Map<String, List<Double>> curves = new LinkedHashMap<>();
    for (String name : names(content, "curves")) {
      curves.put(
          name,
          Arrays.stream(content.getString("abscissae" + curves.size()).split(" "))
              .filter(text -> !text.isEmpty())
              .map(Double::valueOf)
              .toList());
    }
    return curves;
  }

  @Override
  protected void load(ModelContentRO content) throws InvalidSettingsException {
    wholeInputs = names(content, "whole");
    undecided = names(content, "undecided");
    // The first release saved one response, and had no categories.
    boolean first = content.containsKey("response");
    List<String> categories = first ? List.of() : List.of(content.getStringArray("categories"));
    Schema schema =
        new Schema(
            Arrays.stream(content.getStringArray("inputs"))
                .map(name -> new Heading(name, !categories.contains(name)))
                .toList(),
            first
                ? List.of(content.getString("response"))
                : List.of(content.getStringArray("responses")),
            curves(content));
    try {
      outline =
          OutlineJson.read(
              Json.MAPPER.readTree(
                  content.containsKey("question") ? content.getString("question") : "{}"),
              Outline.of(schema));
    } catch (JsonProcessingException | BadInputException e) {
      throw new InvalidSettingsException(
          "The model's saved question cannot be read: " + e.getMessage(), e);
    }
  }
}
