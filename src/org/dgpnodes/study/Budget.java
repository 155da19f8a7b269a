package org.dgpnodes.study;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgpnodes.acquire.Purse;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.data.Provenance;
import org.dgpnodes.space.Fidelity;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.space.NestedDesign;
import org.dgpnodes.surrogate.Prices;
import org.dgpnodes.surrogate.Surrogate;

/**
 * What all of a study's runs together may cost.
 *
 * @param amount infinite if there is no such limit
 * @param timed whether it is in seconds of the simulator, and not in the costs of the bounds
 */
public record Budget(double amount, boolean timed) {
  public static final Budget NONE = new Budget(Double.POSITIVE_INFINITY, false);

  private static final Pattern TIME =
      Pattern.compile(
          "(.*?)\\s*(?:d(?:ays?)?|h(?:ours?|rs?)?|min(?:utes?|s)?|s(?:ec(?:onds?|s)?)?)");
  private static final Map<Character, Integer> SECONDS =
      Map.of('d', 86_400, 'h', 3600, 'm', 60, 's', 1);

  /** Reads a text such as none, 200 or 8 h. */
  public static Budget parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.isEmpty() || plain.equals("none")) {
      return NONE;
    }
    Matcher time = TIME.matcher(plain);
    boolean timed = time.matches();
    double amount =
        timed
            ? Numbers.parse(time.group(1))
                * SECONDS.getOrDefault(plain.substring(time.end(1)).strip().charAt(0), 1)
            : Numbers.parse(plain);
    if (!(amount > 0 && Double.isFinite(amount))) {
      throw new BadInputException(
          "It must be a cost above 0, such as 200, or a time, such as 8 h or 90 min.");
    }
    return new Budget(amount, timed);
  }

  public boolean limits() {
    return Double.isFinite(amount);
  }

  /** Fails unless it can be counted in this space. */
  public void check(InputSpace space) {
    if (limits() && !timed && space.fidelity().filter(Fidelity::hasCosts).isEmpty()) {
      throw new BadInputException(
          "The setting 'budget' is a cost, but the bounds have no fidelity with costs. Give a time"
              + " such as 8 h, or a number of runs in the setting 'runs'.");
    }
  }

  /** The share of it that an initial design would take, or 0 if that cannot be known yet. */
  double shareOfDesign(InputSpace space, int runs) {
    return timed
        ? 0
        : space.fidelity().map(own -> NestedDesign.price(own, runs) / amount).orElse(0.0);
  }

  /** What is left after a model's runs, with at most so many runs. */
  public Purse after(Surrogate model, int runs) {
    if (!limits()) {
      return Purse.ofRuns(runs);
    }
    check(model.space());
    return new Purse(runs, amount - spent(model), prices(model).byLevel());
  }

  private Prices prices(Surrogate model) {
    if (!timed) {
      return Prices.of(model);
    }
    // Runs that were imported or that failed have no times, and the study's own may yet have.
    boolean untimed =
        model.provenance().stream()
            .anyMatch(
                run -> Double.isNaN(run.cost()) && run.origin().startsWith(Origin.DESIGN.text()));
    return Prices.inSeconds(model)
        .orElseGet(
            () -> {
              if (untimed && model.runs().failed().length == 0) {
                throw new BadInputException(
                    "The setting 'budget' is a time, but this simulator does not say how long its"
                        + " runs take. Give the levels costs in the bounds, and the budget in"
                        + " those.");
              }
              Prices unknown = Prices.of(model);
              return new Prices(
                  new double[unknown.byLevel().length], unknown.source(), unknown.levels());
            });
  }

  private double spent(Surrogate model) {
    Prices prices = prices(model);
    return timed
        ? model.provenance().stream().mapToDouble(Provenance::cost).filter(Double::isFinite).sum()
        : prices.of(prices.levels());
  }

  /** How much of it a model's runs have taken, such as "40 of 200". */
  String progress(Surrogate model) {
    return words(spent(model)) + " of " + words(amount);
  }

  private String words(double value) {
    return timed ? Numbers.duration(value) : Numbers.brief(value);
  }
}
