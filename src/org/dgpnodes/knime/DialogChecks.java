package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dgpnodes.analyse.calibration.Evidence;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.options.Editor;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.RowFault;
import org.dgpnodes.steps.Calibrate;
import org.dgpnodes.table.Table;

/** Finds what is wrong with a dialog's values, both while they are typed and on Apply. */
record DialogChecks(List<Option<?>> options) {
  private static final Set<Editor.Kind> SINGLE =
      Set.of(Editor.Kind.INTEGER, Editor.Kind.NUMBER, Editor.Kind.TEXT);

  /** Whether the option's faults show in a message below it, or in one of its cards. */
  static boolean hasMessage(Option<?> option) {
    return option.editor().kind() == Editor.Kind.GRID || FormulaChecks.OPTIONS.contains(option);
  }

  /**
   * Has the page mark a control's faults. It asks about a single value by itself. For the others,
   * this returns the place of the message.
   */
  static Optional<ObjectNode> mark(DialogPage page, ObjectNode control, Option<?> option) {
    if (SINGLE.contains(option.editor().kind())) {
      DialogPage.options(control).put("externalValidationHandler", option.key());
    }
    if (!hasMessage(option)) {
      return Optional.empty();
    }
    ObjectNode message = page.message(messageId(option));
    DialogPage.options(message).put("isAdvanced", option.advanced());
    return Optional.of(message);
  }

  /** What a single value must be, if it is not that. */
  Optional<String> reason(String key, JsonNode value) {
    return options.stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .flatMap(
            option ->
                RowFault.find(List.of(Fields.text(option, value)), parser(option))
                    .map(fault -> Fields.complaint(option, fault.reason())));
  }

  /** The message with which Apply refuses an option's value, if it does. */
  Optional<String> refusal(Option<?> option, JsonNode values, KnownNames names) {
    MessageWording wording = new MessageWording(options);
    if (hasMessage(option)) {
      return fault(option, values, names).map(fault -> wording.of(fault.in(option.key()) + "."));
    }
    try {
      Fields.settings(options, values).checked(List.of(option));
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(Fields.complaint(option, wording.of(e)));
    }
  }

  /** The changes that show each fault in its place, and take away the messages of mended ones. */
  List<Map<String, Object>> update(JsonNode values, KnownNames names) {
    List<Map<String, Object>> changes = new ArrayList<>();
    MessageWording wording = new MessageWording(options);
    for (Option<?> option : options.stream().filter(DialogChecks::hasMessage).toList()) {
      Optional<RowFault> fault = fault(option, values, names);
      int place = fault.map(RowFault::row).orElse(RowFault.WHOLE);
      String text = fault.map(each -> wording.of(inPlace(option, each))).orElse("");
      changes.add(DialogPage.setError(messageId(option), place == RowFault.WHOLE ? text : ""));
      boolean nested = RequirementField.suits(option);
      JsonNode value = values.path(option.key());
      JsonNode rows = nested ? value.path(RequirementField.ROWS) : value;
      String list =
          nested
              ? DialogPage.scope(option.key(), RequirementField.ROWS)
              : DialogPage.scope(option.key());
      if (nested || option.editor().kind() == Editor.Kind.GRID) {
        for (int row = 0; row < rows.size(); row++) {
          changes.add(Cards.setError(list, rows, row, row == place ? text : ""));
        }
      }
    }
    return changes;
  }

  /** A message that stands in a card need not name it. */
  private static String inPlace(Option<?> option, RowFault fault) {
    return fault.column().isEmpty()
        ? fault.reason()
        : Wording.of(option.key(), fault.column()) + ": " + fault.reason();
  }

  private Optional<RowFault> fault(Option<?> option, JsonNode values, KnownNames names) {
    JsonNode value = values.path(option.key());
    FormulaChecks formulas = new FormulaChecks(names, Fields.settings(options, values));
    if (option.editor().kind() == Editor.Kind.GRID) {
      return RowFault.find(
          GridField.lines(option.editor(), value),
          option.equals(Calibrate.MEASUREMENTS)
              ? text -> measurements(text, formulas)
              : parser(option));
    }
    Consumer<String> reader = text -> formulas.read(option, text);
    Optional<RowFault> inACard =
        RequirementField.suits(option)
            ? RequirementField.unfinished(value)
                .or(() -> RowFault.find(RequirementField.rows(value), reader))
            : Optional.empty();
    return inACard.or(
        () ->
            RowFault.find(List.of(Fields.text(option, value)), reader)
                .map(fault -> new RowFault(RowFault.WHOLE, "", fault.reason())));
  }

  /** The setting is any table, whose cells the step reads only when it runs. */
  private static void measurements(String text, FormulaChecks formulas) {
    Table table = Calibrate.MEASUREMENTS.parser().apply(text);
    table.finiteNumbers(Evidence.COLUMNS.subList(1, 2));
    table.numbers(Evidence.COLUMNS.get(2));
    if (table.rows() > 0) {
      formulas.defined().ifPresent(model -> Evidence.check(table, model.vocabulary()));
    }
  }

  private static Consumer<String> parser(Option<?> option) {
    return option::check;
  }

  private static String messageId(Option<?> option) {
    return option.key() + "-fault";
  }
}
