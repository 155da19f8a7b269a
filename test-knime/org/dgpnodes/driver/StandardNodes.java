package org.dgpnodes.driver;

import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.NodeID;

/** Adds KNIME's own nodes to a workflow, with the settings that their dialogs would save. */
record StandardNodes(Flow flow) {
  private static final String BASE = "org.knime.base.node.";
  private static final String CONFIGURATION = "org.knime.js.base.node.configuration.";

  /** Reads a file in the workflow's data folder. */
  NodeID csvReader(String file) throws Exception {
    NodeID id = flow.addFactory(BASE + "io.filehandling.csv.reader.CSVTableReaderNodeFactory");
    flow.edit(id, model -> inDataFolder(child(model, "settings", "file_selection"), file));
    return id;
  }

  /** Has a CSV Reader pass over the lines above the header. */
  void skipLines(NodeID reader, int lines) throws Exception {
    flow.edit(
        reader,
        model -> {
          child(model, "limit_rows").addBoolean("skip_lines", true);
          child(model, "limit_rows").addLong("number_of_lines_to_skip", lines);
        });
  }

  /** A Cross Joiner, which gives each row of one table with each row of another. */
  NodeID crossJoin(NodeID top, NodeID bottom) throws Exception {
    NodeID id = flow.addFactory(BASE + "preproc.crossjoin.CrossJoinerNodeFactory");
    flow.wire(top, 0, id, 0);
    flow.wire(bottom, 0, id, 1);
    return id;
  }

  NodeID csvWriter(NodeID source, int port, String file) throws Exception {
    NodeID id = flow.addFactory(BASE + "io.filehandling.csv.writer.CSVWriter2NodeFactory");
    flow.wire(source, port, id, 0);
    flow.edit(
        id,
        model -> {
          NodeSettings chooser = child(model, "settings", "file_chooser_settings");
          inDataFolder(chooser, file);
          chooser.addBoolean("create_missing_folders", true);
          chooser.addString("if_path_exists", "overwrite");
        });
    return id;
  }

  /** A Table Creator with a bounds table. Each row is "name,lower,upper". */
  NodeID bounds(String... rows) throws Exception {
    NodeID id = flow.addFactory(BASE + "io.tablecreator.TableCreator2NodeFactory");
    List<String> columns = List.of("name", "lower", "upper");
    String[] cells = String.join(",", rows).split(",");
    flow.edit(
        id,
        model -> {
          model.addStringArray("values", cells);
          model.addIntArray(
              "rowIndices", IntStream.range(0, cells.length).map(i -> i / 3).toArray());
          model.addIntArray(
              "columnIndices", IntStream.range(0, cells.length).map(i -> i % 3).toArray());
          for (int j = 0; j < columns.size(); j++) {
            NodeSettingsWO column = child(model, "columnProperties").addNodeSettings("" + j);
            column.addBoolean("UserSetValues", false);
            column.addString("MissValuePattern", "");
            column.addString("FormatParameter", null);
            column.addBoolean("ReadPossValsFromFile", false);
            column.addBoolean("SkipThisColumn", false);
            column.addString("ColumnName", columns.get(j));
            column.addDataType("ColumnClass", j == 0 ? StringCell.TYPE : DoubleCell.TYPE);
          }
        });
    return id;
  }

  /** A Column Aggregator that appends the product of some columns. */
  NodeID product(NodeID source, String result, String... factors) throws Exception {
    NodeID id = flow.addFactory(BASE + "preproc.columnaggregator.ColumnAggregatorNodeFactory");
    flow.wire(source, 0, id, 0);
    flow.edit(
        id,
        model -> {
          child(model, "aggregationColumns").addStringArray("included_names", factors);
          child(model, "aggregationColumns").addString("enforce_option", "EnforceInclusion");
          NodeSettings methods = child(model, "aggregationMethods");
          methods.addStringArray("resultColName", result);
          methods.addStringArray("aggregationMethod", "Product");
          methods.addBooleanArray("inclMissingVals", false);
        });
    return id;
  }

  /** A Row Filter that keeps only the first row. */
  NodeID firstRow(NodeID source, int port) throws Exception {
    NodeID id = flow.addFactory(BASE + "preproc.filter.row.RowFilterNodeFactory");
    flow.wire(source, port, id, 0);
    flow.edit(
        id,
        model -> {
          NodeSettingsWO filter = model.addNodeSettings("rowFilter");
          filter.addString("RowFilter_TypeID", "RowNumber_RowFilter");
          filter.addLong("RowRangeStartLong", 0);
          filter.addLong("RowRangeEndLong", 0);
          filter.addBoolean("RowRangeInclude", true);
        });
    return id;
  }

  /** A field of a component's dialog. Its value becomes the flow variable of the same name. */
  NodeID integerField(String name, String label, String help, int value) throws Exception {
    NodeID id = field("input.integer.IntegerDialogNodeFactory", name, label, help);
    flow.edit(
        id,
        model -> {
          child(model, "defaultValue").addInt("integer", value);
          model.addBoolean("useMin", true);
          model.addInt("min", 1);
        });
    return id;
  }

  void setField(NodeID field, int value) throws Exception {
    flow.edit(field, model -> child(model, "defaultValue").addInt("integer", value));
  }

  private NodeID field(String factory, String name, String label, String help) throws Exception {
    NodeID id = flow.addFactory(CONFIGURATION + factory);
    flow.set(
        id,
        "parameterName=" + name,
        "flowVariableName=" + name,
        "label=" + label,
        "description=" + help);
    return id;
  }

  private static void inDataFolder(NodeSettings chooser, String file) {
    child(chooser, "file_system_chooser__Internals")
        .addString("convenience_fs_category", "RELATIVE");
    NodeSettings path = child(chooser, "path");
    path.addString("file_system_type", "RELATIVE");
    path.addString("file_system_specifier", "knime.workflow.data");
    path.addString("path", file);
  }

  private static NodeSettings child(NodeSettings settings, String... keys) {
    NodeSettings inner = settings;
    for (String key : keys) {
      inner = (NodeSettings) inner.getEntry(key);
    }
    return inner;
  }
}
