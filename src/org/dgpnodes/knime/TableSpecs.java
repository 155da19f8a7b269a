package org.dgpnodes.knime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Heading;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;

/** Headings as KNIME table specs, and back. */
public final class TableSpecs {
  /**
   * On a bounds table's first column: the inputs' names, so that they are known before execution.
   */
  private static final String INPUT_NAMES = "dgp.inputs";

  private TableSpecs() {}

  public static DataTableSpec of(List<Heading> headings) {
    return overlay(new DataTableSpec(), headings);
  }

  /** The same, with some of the number columns as integers. */
  public static DataTableSpec of(List<Heading> headings, List<String> integers) {
    return new DataTableSpec(
        headings.stream()
            .map(
                heading ->
                    heading.numeric() && integers.contains(heading.name())
                        ? new DataColumnSpecCreator(heading.name(), IntCell.TYPE)
                        : creator(heading))
            .map(DataColumnSpecCreator::createSpec)
            .toArray(DataColumnSpec[]::new));
  }

  /** The spec with these columns, which replace those of the same name and follow the rest. */
  public static DataTableSpec overlay(DataTableSpec spec, List<Heading> headings) {
    Map<String, DataColumnSpec> columns = new LinkedHashMap<>();
    Stream.concat(spec.stream(), headings.stream().map(heading -> creator(heading).createSpec()))
        .forEach(column -> columns.put(column.getName(), column));
    return new DataTableSpec(columns.values().toArray(DataColumnSpec[]::new));
  }

  public static DataTableSpec ofBounds(InputSpace bounds) {
    List<Heading> headings = BoundsTable.headings(bounds);
    DataColumnSpecCreator names = creator(headings.get(0));
    names.setProperties(
        new DataColumnProperties(Map.of(INPUT_NAMES, Csv.join(Stream.of(bounds.names())))));
    return overlay(new DataTableSpec(names.createSpec()), headings.subList(1, headings.size()));
  }

  /** The inputs of a bounds table, if it came from Space-Filling Design. */
  static List<String> boundedInputs(DataTableSpec bounds) {
    return bounds.stream()
        .flatMap(column -> Csv.split(column.getProperties().getProperty(INPUT_NAMES, "")).stream())
        .flatMap(List::stream)
        .toList();
  }

  static List<Heading> headings(DataTableSpec spec) {
    return spec.stream()
        .map(
            column ->
                new Heading(column.getName(), column.getType().isCompatible(DoubleValue.class)))
        .toList();
  }

  /** The names of the Boolean columns, which are read as the numbers 0 and 1. */
  static List<String> booleans(DataTableSpec spec) {
    return spec.stream()
        .filter(column -> column.getType().isCompatible(BooleanValue.class))
        .map(DataColumnSpec::getName)
        .toList();
  }

  static List<String> integers(DataTableSpec spec) {
    return spec.stream()
        .filter(column -> column.getType().equals(IntCell.TYPE))
        .map(DataColumnSpec::getName)
        .toList();
  }

  private static DataColumnSpecCreator creator(Heading heading) {
    return new DataColumnSpecCreator(
        heading.name(), heading.numeric() ? DoubleCell.TYPE : StringCell.TYPE);
  }
}
