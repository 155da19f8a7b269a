package org.dgpnodes.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Table;

/**
 * The runs: each has a point, a provenance, and for each response a value or the reason why there
 * is none.
 */
public record Dataset(
    List<String> responses, List<Observations> byResponse, List<Provenance> provenance) {
  public Dataset {
    responses = List.copyOf(responses);
    byResponse = List.copyOf(byResponse);
    provenance = List.copyOf(provenance);
  }

  /** Runs of which nothing more is known. */
  public Dataset(List<String> responses, List<Observations> byResponse) {
    this(responses, byResponse, Collections.nCopies(byResponse.get(0).size(), Provenance.UNKNOWN));
  }

  public double[][] inputs() {
    return byResponse.get(0).inputs();
  }

  public int size() {
    return byResponse.get(0).size();
  }

  public Observations of(String response) {
    return byResponse.get(responses.indexOf(response));
  }

  /** The runs that failed to give any response. */
  public int[] failed() {
    BitSet failed = new BitSet();
    byResponse.forEach(each -> Arrays.stream(each.failed()).forEach(failed::set));
    byResponse.forEach(each -> Arrays.stream(each.succeededAtAnyLevel()).forEach(failed::clear));
    return failed.stream().toArray();
  }

  /** The runs that are no evidence of a design: those that failed, and any coarse ones. */
  public int[] failedOrCoarse(InputSpace space) {
    return IntStream.concat(
            Arrays.stream(failed()),
            space.fidelity().stream().flatMapToInt(own -> Arrays.stream(own.coarse(inputs()))))
        .sorted()
        .distinct()
        .toArray();
  }

  /** The inputs, followed by the responses. */
  public Table table(InputSpace space) {
    return space
        .table(inputs())
        .overlay(Table.of(responses.stream().map(name -> of(name).column(name)).toList()));
  }
}
