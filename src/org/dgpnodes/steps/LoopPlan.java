package org.dgpnodes.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.acquire.CriterionName;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Options;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.WiredSimulator;
import org.dgpnodes.space.InputSpace;
import org.dgpnodes.surrogate.Definition;
import org.dgpnodes.surrogate.Outline;
import org.dgpnodes.surrogate.Question;
import org.dgpnodes.surrogate.QuestionText;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * What the nodes of a wired loop say about its study, beyond the model at its start.
 *
 * @param start the settings of the loop's start
 * @param acquire those of the node that chooses the runs; null if the loop chooses them otherwise
 * @param program those of the simulator, if that is one program and nothing else
 * @param parts a text for each node of the simulator, which changes if its results may
 * @param workers how many runs a program among those makes at once; 0 if there is no program
 */
public record LoopPlan(
    Path folder,
    Settings start,
    @Nullable Settings acquire,
    @Nullable Settings program,
    List<String> parts,
    int workers) {
  /** The options of Acquire that say how runs are sought, as against what for. */
  private static final List<Option<?>> SEARCH =
      List.of(
          Acquire.CRITERION,
          Acquire.FRESH,
          Acquire.REFINE,
          Acquire.REPEATS,
          Common.LATENT,
          Common.DRAWS);

  /** The same study as one call, so that its folder is like that of any other study. */
  StudyCall call(Surrogate model, @Nullable Table existing) {
    Settings asking = acquire == null ? Settings.DEFAULTS : acquire;
    Settings settings =
        Define.settingsOf(model)
            .in(start.base())
            .with(Fit.RESPONSE, Csv.join(Stream.of(model.responses())).strip())
            .with(Acquire.BATCH, batch(asking));
    settings = copy(Loop.OPTIONS, start, copy(SEARCH, asking, settings));
    settings = asking(Acquire.pursued(model.outline(), asking), settings);
    InputSpace space = model.space().where(Common.rules(asking));
    StudyCall call =
        program != null
            ? StudyCall.of(copy(External.OPTIONS, program, settings), space)
            : new StudyCall(
                settings,
                space,
                Map.of(),
                Map.of(),
                any -> new WiredSimulator(space.names(), model.responses(), with(space)));
    return call.with(StudyCall.EXISTING, existing);
  }

  /** Runs in which a further input varied say something else, so the inputs are a part too. */
  private List<String> with(InputSpace space) {
    String names = String.join("\n", new TreeSet<>(space.names()));
    return Stream.concat(parts.stream(), Stream.of("the study's inputs #" + Identity.digest(names)))
        .toList();
  }

  /** Left at 1, the batch follows the number of runs that can be made at once. */
  int batch(Settings asking) {
    return asking.get(Acquire.BATCH) > 1 ? asking.get(Acquire.BATCH) : Math.max(1, workers);
  }

  private static Settings copy(List<Option<?>> options, Settings from, Settings to) {
    Settings copied = to;
    for (Option<?> option : options) {
      copied = copied.with(option, from.text(option));
    }
    return copied;
  }

  private static Settings asking(Outline outline, Settings settings) {
    QuestionText text = QuestionText.of(outline.question());
    Settings asked =
        settings
            .with(QuestionOptions.MINIMISE, text.minimise())
            .with(QuestionOptions.MAXIMISE, text.maximise())
            .with(QuestionOptions.REQUIRE, String.join("\n", text.requirements().orElseThrow()))
            .with(
                QuestionOptions.DEFINE,
                outline.vocabulary().definitions().stream()
                    .map(Definition::toString)
                    .collect(Collectors.joining("\n")))
            .with(Learn.FOCUS, text.responses())
            .with(
                Common.LEVEL,
                Double.isNaN(text.level())
                    ? Common.LEVEL.defaultText()
                    : Numbers.exact(text.level()));
    return outline.question() instanceof Question.Risk
        ? asked.with(Acquire.CRITERION, Options.word(CriterionName.RISK))
        : asked;
  }
}
