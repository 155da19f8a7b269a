package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.Limits;
import org.dgpnodes.folder.Setup;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.study.StudySpec;
import org.dgpnodes.surrogate.Surrogate;
import org.jspecify.annotations.Nullable;

/** The settings by which a node comes back to a study in its folder. */
public final class Resume {
  public static final Option<String> FOLDER =
      Options.text(
          Editor.Kind.FOLDER,
          "folder",
          "Folder of the study",
          "Relative paths count from the workflow's folder. If empty: that of the study before this"
              + " node, or else "
              + Learn.FOLDER.defaultText()
              + ".",
          "");

  public static final Option<Integer> RUNS =
      Options.automatic(
          Loop.RUNS.key(),
          Loop.RUNS.label(),
          "Stop at this many runs in all, the earlier ones included; auto keeps the study's"
              + " budget.",
          1,
          Limits.RUNS.most());

  public static final Option<String> BUDGET =
      Options.text(
          Editor.Kind.TEXT,
          Loop.BUDGET.key(),
          Loop.BUDGET.label(),
          Loop.BUDGET.help() + " If empty: the study's own.",
          "");

  /** Each of these changes the study, unless it is left at its default. */
  private static final List<Option<?>> CHANGES =
      List.of(
          RUNS,
          BUDGET,
          QuestionOptions.DEFINE,
          QuestionOptions.MINIMISE,
          QuestionOptions.MAXIMISE,
          QuestionOptions.REQUIRE,
          Common.WHERE,
          External.RETRY_FAILED,
          Common.THREADS);

  public static final List<Option<?>> OPTIONS = Options.join(List.of(FOLDER), CHANGES);

  private Resume() {}

  /** The folder that the settings name, or else that of the study which comes before. */
  public static Path folder(Settings settings, Optional<String> before) {
    return settings.resolve(
        settings.get(FOLDER).isEmpty()
            ? before.orElse(Learn.FOLDER.defaultText())
            : settings.get(FOLDER));
  }

  /** The call that changes only what the settings give, and the bounds unless they are null. */
  public static StudyCall call(Settings settings, @Nullable InputSpace bounds) {
    return StudyCall.of(
        new Settings(
            CHANGES.stream()
                .filter(each -> !each.equals(RUNS) || settings.get(RUNS) > 0)
                .filter(each -> !settings.text(each).strip().equals(each.defaultText()))
                .collect(Collectors.toMap(Option::key, settings::text)),
            settings.base()),
        bounds);
  }

  /** The command and the other settings of the study in a folder, in words. */
  public static List<String> describe(Path folder, Path here) {
    return Resumption.describe(Setup.read(folder, here));
  }

  /**
   * Says how a study differs from a model of it, in what the settings do not change. Another node,
   * or an earlier execution, has then changed the folder. {@code bounded} says that new bounds were
   * given.
   */
  public static Optional<String> drift(
      Surrogate model, StudySpec study, Settings settings, boolean bounded) {
    Predicate<Option<String>> empty = option -> settings.get(option).isBlank();
    String question = study.outline().question().text();
    if (Stream.of(QuestionOptions.MINIMISE, QuestionOptions.MAXIMISE, QuestionOptions.REQUIRE)
            .allMatch(empty)
        && !question.equals(model.question().text())) {
      return Optional.of(
          "The study in the folder now asks another question than the model at the input: "
              + question);
    }
    if (empty.test(Common.WHERE)
        && !bounded
        && !study.space().ruleTexts().equals(model.space().ruleTexts())) {
      return Optional.of(
          "The study in the folder now has other rules than the model at the input: "
              + (study.space().rules().isEmpty()
                  ? "none"
                  : String.join("; ", study.space().ruleTexts()))
              + ".");
    }
    return bounded || study.space().inputs().equals(model.space().inputs())
        ? Optional.empty()
        : Optional.of("The study in the folder now has other bounds than the model at the input.");
  }
}
