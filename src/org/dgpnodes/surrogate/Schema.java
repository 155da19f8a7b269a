package org.dgpnodes.surrogate;

import java.util.List;
import java.util.stream.Stream;
import org.dgpnodes.table.Heading;

/** The columns that a model works with, which a workflow knows before the model exists. */
public record Schema(List<String> inputs, String response) {

  public static Schema of(Emulator model) {
    return new Schema(model.space().names(), model.response());
  }

  public List<String> all() {
    return Stream.concat(inputs.stream(), Stream.of(response)).toList();
  }

  /** Fails, naming the column, unless a table has every input. */
  public void requireInputs(List<Heading> table, String source) {
    inputs.forEach(name -> Heading.require(Heading.names(table), name, source));
  }

  public void requireAll(List<Heading> table, String source) {
    all().forEach(name -> Heading.require(Heading.names(table), name, source));
  }
}
