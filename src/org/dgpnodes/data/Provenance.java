package org.dgpnodes.data;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Which run this is, and how it came about.
 *
 * @param id stays the same for as long as the study lasts; empty until the run is in a model
 * @param cost the seconds that it took, or NaN if that is not known
 * @param origin why it was made, or empty if that is not known
 */
public record Provenance(String id, double cost, String origin) {
  public static final Provenance UNKNOWN = new Provenance("", Double.NaN, "");

  /** One for each of this many runs. A run that has no identity yet gets its number. */
  public static List<Provenance> numbered(List<Provenance> known, int runs) {
    return IntStream.range(0, runs)
        .mapToObj(
            run -> {
              Provenance own = run < known.size() ? known.get(run) : UNKNOWN;
              return own.id.isEmpty()
                  ? new Provenance(Integer.toString(run + 1), own.cost, own.origin)
                  : own;
            })
        .toList();
  }
}
