package org.dgpnodes.table;

import java.util.Collection;
import java.util.List;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Spellings;

/** A column's name and kind, known before there are any rows. */
public record Heading(String name, boolean numeric) {

  public static List<Heading> numbers(List<String> names) {
    return names.stream().map(name -> new Heading(name, true)).toList();
  }

  public static List<String> names(List<Heading> headings) {
    return headings.stream().map(Heading::name).toList();
  }

  /** The index of a name, ignoring case and outer spaces if there is no exact match; or -1. */
  public static int find(List<String> names, String name) {
    return Spellings.find(names, name);
  }

  /** As {@link #find}, but a missing name is an error that lists the names there are. */
  public static int require(List<String> names, String name, String source) {
    int index = find(names, name);
    if (index < 0) {
      throw new BadInputException(
          "There is no column '"
              + name
              + "' in "
              + source
              + ". Its columns are: "
              + Cells.abridged(String.join(", ", names), 400)
              + ".");
    }
    return index;
  }

  /** The name, numbered as KNIME would if it is taken. */
  public static String unique(String name, Collection<String> taken) {
    String candidate = name;
    for (int copy = 1; taken.contains(candidate); copy++) {
      candidate = name + " (#" + copy + ")";
    }
    return candidate;
  }
}
