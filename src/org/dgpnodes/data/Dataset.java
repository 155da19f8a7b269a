package org.dgpnodes.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.table.Table;

/** Points, and for each response a value or the reason why there is none. */
public record Dataset(List<String> responses, List<Observations> byResponse) {
  public Dataset {
    responses = List.copyOf(responses);
    byResponse = List.copyOf(byResponse);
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
    byResponse.forEach(each -> Arrays.stream(each.succeeded()).forEach(failed::clear));
    return failed.stream().toArray();
  }

  /** The inputs, followed by the responses. */
  public Table table(InputSpace space) {
    return space
        .table(inputs())
        .overlay(
            Table.ofNumbers(
                responses,
                byResponse.stream().map(Observations::responses).toArray(double[][]::new)));
  }
}
