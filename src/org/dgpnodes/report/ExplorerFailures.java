package org.dgpnodes.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dgpnodes.acquire.ProbitClassifier;
import org.dgpnodes.acquire.SuccessProbability;
import org.dgpnodes.core.Columns;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Work;
import org.dgpnodes.surrogate.Emulator;
import org.dgpnodes.surrogate.Surrogate;

/**
 * The explorer's row for the chance that a run fails. The types in failure.js describe its JSON.
 */
final class ExplorerFailures {
  private ExplorerFailures() {}

  /** Adds the row for the response that is missing most often, if any is ever missing. */
  static void write(Surrogate model, double[][] probes, ObjectNode data, Work work) {
    Optional<Emulator> worst =
        model.emulators().stream()
            .filter(each -> failures(each) > 0)
            .max(Comparator.comparingInt(ExplorerFailures::failures));
    if (worst.isEmpty()) {
      return;
    }
    double[][] checked = Columns.slice(probes, 0, ExplorerData.CHECKED);
    SuccessProbability success = new SuccessProbability(worst.get(), checked, work);
    List<ProbitClassifier.Form> forms = success.forms();
    ObjectNode json = data.putObject("failure");
    json.set("kernel", ExplorerData.kernel(forms.get(0).covariance().kernel().form()));
    json.set("runs", ExplorerData.packed(forms.get(0).points()));
    for (ProbitClassifier.Form form : forms) {
      ObjectNode own =
          json.withArray("classifiers")
              .addObject()
              .put("offset", form.offset())
              .put("noise", form.noise());
      own.set("lengthscales", Json.tree(form.covariance().lengthscales()));
      own.set("nuggets", ExplorerData.packed(form.nuggets()));
      own.set("sites", ExplorerData.packed(form.siteMeans()));
    }
    ObjectNode row =
        data.withArray("rows")
            .addObject()
            .put(
                "name",
                failures(worst.get()) == model.runs().failed().length
                    ? "Chance that a run fails"
                    : "Chance that a run gives no " + worst.get().response())
            .put("failure", true)
            .putNull("quantity")
            .putNull("level")
            .put("lowest", 0)
            .put("highest", 100)
            .put("logarithmic", false);
    row.putArray("requirements");
    for (double chance : success.at(checked)) {
      row.withArray("probes").addArray().add(1 - chance);
    }
  }

  private static int failures(Emulator response) {
    return response.runs().failed().length;
  }
}
