package org.dgpnodes.steps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;

/** Drops the parts of a study's question that the flags of a later call contradict. */
final class QuestionChange {
  private static final List<Option<String>> OBJECTIVES =
      List.of(QuestionOptions.MINIMISE, QuestionOptions.MAXIMISE);

  private QuestionChange() {}

  /** {@code merged} has the call's settings over those of the folder. */
  static Settings apply(StudyCall call, Settings merged) {
    boolean namesObjectives =
        OBJECTIVES.stream().anyMatch(option -> call.gives(option) && !merged.get(option).isBlank());
    Settings asked = without(contradicted(call.settings(), namesObjectives), call, merged);
    return asked.get(QuestionOptions.REQUIRE).isEmpty()
        ? without(List.of(Loop.RISK), call, asked)
        : asked;
  }

  /** The settings that belong to another kind of question than the given ones ask. */
  private static List<Option<?>> contradicted(Settings given, boolean namesObjectives) {
    Optional<CriterionName> criterion = given.get(Acquire.CRITERION);
    if (namesObjectives) {
      return Options.join(
          List.of(Acquire.CRITERION, Common.LEVEL, Common.GOAL), List.copyOf(OBJECTIVES));
    }
    if (!given.get(Common.GOAL).equals(Options.AUTO)) {
      return Options.join(List.of(Acquire.CRITERION, Common.LEVEL), List.copyOf(OBJECTIVES));
    }
    if (criterion.filter(CriterionName::seeksDesigns).isPresent()) {
      return List.of(Common.LEVEL);
    }
    if (criterion.equals(Optional.of(CriterionName.RISK))) {
      return Options.join(List.of(Common.GOAL, Common.LEVEL), List.copyOf(OBJECTIVES));
    }
    return criterion.isEmpty() && Double.isNaN(given.get(Common.LEVEL))
        ? List.of()
        : Options.join(
            List.of(Acquire.CRITERION, Common.GOAL, QuestionOptions.REQUIRE),
            List.copyOf(OBJECTIVES));
  }

  private static Settings without(List<Option<?>> options, StudyCall call, Settings settings) {
    Map<String, String> texts = new HashMap<>(settings.texts());
    options.stream().filter(each -> !call.gives(each)).map(Option::key).forEach(texts::remove);
    return new Settings(texts, settings.base());
  }
}
