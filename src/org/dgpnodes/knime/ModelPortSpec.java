package org.dgpnodes.knime;

import java.util.List;
import org.dgpnodes.surrogate.Schema;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.ModelContentRO;
import org.knime.core.node.ModelContentWO;
import org.knime.core.node.port.AbstractSimplePortObjectSpec;

/** What is known of a model before it is fitted: its columns. */
public final class ModelPortSpec extends AbstractSimplePortObjectSpec {
  private Schema schema;

  /** Named in plugin.xml. */
  public static final class Serializer
      extends AbstractSimplePortObjectSpecSerializer<ModelPortSpec> {}

  /** For KNIME, which calls {@link #load} next. */
  public ModelPortSpec() {
    this(new Schema(List.of(), ""));
  }

  public ModelPortSpec(Schema schema) {
    this.schema = schema;
  }

  Schema schema() {
    return schema;
  }

  @Override
  protected void save(ModelContentWO content) {
    content.addStringArray("inputs", schema.inputs().toArray(String[]::new));
    content.addString("response", schema.response());
  }

  @Override
  protected void load(ModelContentRO content) throws InvalidSettingsException {
    schema = new Schema(List.of(content.getStringArray("inputs")), content.getString("response"));
  }
}
