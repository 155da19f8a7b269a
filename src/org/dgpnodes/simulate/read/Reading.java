package org.dgpnodes.simulate.read;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a program's output is judged. It can change during a study, since the output is kept.
 *
 * @param failIf a run whose output has one of these texts has failed, whatever its exit code
 */
public record Reading(List<ResponseRule> rules, List<String> failIf) {

  public List<String> responses() {
    return rules.stream().map(ResponseRule::name).toList();
  }

  public List<String> curves() {
    return rules.stream()
        .filter(rule -> rule.method() == ResponseRule.Method.CURVE)
        .map(ResponseRule::name)
        .toList();
  }

  /** For each response, a text that changes whenever its value might. */
  public Map<String, String> signatures() {
    return rules.stream()
        .collect(Collectors.toMap(ResponseRule::name, rule -> rule.signature() + conditions()));
  }

  public String signature() {
    return rules.stream().map(ResponseRule::signature).collect(Collectors.joining("; "))
        + conditions();
  }

  private String conditions() {
    return failIf.isEmpty() ? "" : " unless " + failIf;
  }
}
