package org.dgpnodes.knime;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    ModelPortSpec bounded = new ModelPortSpec(outline, wholeInputs);
    bounded.space = bounds;
    return bounded;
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
  }

  @Override
  protected void load(ModelContentRO content) throws InvalidSettingsException {
    wholeInputs =
        content.containsKey("whole") ? List.of(content.getStringArray("whole")) : List.of();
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
                : List.of(content.getStringArray("responses")));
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
