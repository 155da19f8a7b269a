package org.dgpnodes.knime;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Json;
import org.dgpnodes.options.Option;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.fmu.Fmu;
import org.dgpnodes.simulate.fmu.FmuOutput;
import org.dgpnodes.simulate.fmu.Variable;
import org.dgpnodes.steps.Design;
import org.dgpnodes.steps.Fmus;
import org.dgpnodes.table.Csv;

/**
 * Lists an FMU's parameters and outputs in a dialog, and adds the chosen one to the settings. It
 * reads only the FMU's description, and its own fields are never saved.
 */
record FmuPicker(List<Option<?>> options) {
  private static final String STATUS = "fmu-status";
  private static final String PARAMETER = "fmu-parameter";
  private static final String RESULT = "fmu-result";
  private static final String VARY = "fmu-vary";
  private static final String HOLD = "fmu-hold";
  private static final String LAST = "fmu-last";
  private static final String CURVE = "fmu-curve";

  /** A longer list would stall the page. The others can still be typed. */
  private static final int MOST_LISTED = 5000;

  /** Whether the lists come before this section. */
  static boolean precedes(Form.Section section) {
    return section.options().contains(Fmus.OUTPUT);
  }

  static boolean answers(String event) {
    return List.of(VARY, HOLD, LAST, CURVE).contains(event);
  }

  void addTo(DialogPage page, Form form) {
    List<ObjectNode> forParameter = new ArrayList<>();
    if (options.contains(Design.BOUNDS)) {
      ObjectNode vary = page.button(VARY, "Vary it");
      form.condition(Design.BOUNDS).ifPresent(shown -> vary.set("rule", shown.rule()));
      forParameter.add(vary);
    }
    forParameter.add(page.button(HOLD, "Hold it at a value"));
    page.section(
            "The FMU's variables",
            List.of(
                page.list(PARAMETER, "Parameters"),
                DialogPage.row(forParameter),
                page.list(RESULT, "Outputs and inner variables"),
                DialogPage.row(
                    List.of(
                        page.button(LAST, "Take its last value"),
                        page.button(CURVE, "Take its curve"))),
                page.message(STATUS)))
        .set("rule", form.showsAnyOf(List.of(Fmus.FILE)).and(Condition.isSet(Fmus.FILE)).rule());
  }

  /** The outputs of the FMU on a page. They are unknown if it has none, or cannot tell them. */
  Optional<List<FmuOutput>> outputs(JsonNode values) {
    try {
      return isChosen(values) ? Optional.of(Fmus.outputs(settings(values))) : Optional.empty();
    } catch (BadInputException shownElsewhere) {
      return Optional.empty();
    }
  }

  static boolean isChosen(JsonNode values) {
    return !values.path(Fmus.FILE.key()).asText("").isBlank();
  }

  /** The changes that list the variables of the FMU on a page, or say what is wrong with it. */
  List<Map<String, Object>> offer(JsonNode values) {
    if (!isChosen(values)) {
      return List.of();
    }
    try {
      Fmu fmu = Fmus.open(settings(values));
      boolean cut = Math.max(fmu.parameters().size(), fmu.results().size()) > MOST_LISTED;
      return List.of(
          choices(PARAMETER, fmu.parameters(), true),
          choices(RESULT, fmu.results(), false),
          DialogPage.setMessage(
              STATUS,
              "INFO",
              "The FMU has been read",
              fmu.summary()
                  + (options.contains(Design.BOUNDS)
                      ? ""
                      : " Each column of the points sets the parameter of its name.")
                  + (cut
                      ? " The lists end after "
                          + MOST_LISTED
                          + " variables, but the name of any other can be typed."
                      : "")));
    } catch (BadInputException e) {
      return List.of(
          choices(PARAMETER, List.of(), true),
          choices(RESULT, List.of(), false),
          failure("The FMU cannot be used", e));
    }
  }

  /** The changes after the press of a button. */
  List<Map<String, Object>> answer(String event, JsonNode values) {
    try {
      Settings settings = settings(values);
      Fmu fmu = Fmus.open(settings);
      return switch (event) {
        case VARY -> vary(chosen(fmu.parameters(), values, PARAMETER), settings);
        case HOLD -> hold(chosen(fmu.parameters(), values, PARAMETER), settings);
        default -> take(chosen(fmu.results(), values, RESULT), event.equals(CURVE), settings);
      };
    } catch (BadInputException e) {
      return List.of(failure("Nothing was added", e));
    }
  }

  /** The untouched default goes, and so does a value at which the parameter was held. */
  private static List<Map<String, Object>> vary(Variable parameter, Settings settings) {
    List<List<String>> rows = new ArrayList<>(Csv.split(settings.text(Design.BOUNDS)));
    rows.removeAll(Csv.split(Design.BOUNDS.defaultText()));
    if (rows.stream().anyMatch(row -> row.get(0).equals(parameter.name()))) {
      throw new BadInputException("'" + parameter.name() + "' is among the inputs already.");
    }
    rows.add(parameter.bounds());
    return List.of(
        set(Design.BOUNDS, Csv.join(rows.stream())),
        set(Fmus.SET, heldWithout(parameter, settings).collect(Collectors.joining("\n"))),
        added("'" + parameter.name() + "' is now among the inputs above. " + Fmus.PROPOSAL));
  }

  private static List<Map<String, Object>> hold(Variable parameter, Settings settings) {
    if (heldWithout(parameter, settings).count() < settings.get(Fmus.SET).size()) {
      throw new BadInputException("'" + parameter.name() + "' is held already.");
    }
    return List.of(
        set(
            Fmus.SET,
            settings.text(Fmus.SET) + "\n" + parameter.name() + " = " + parameter.start()),
        added("'" + parameter.name() + "' is now held at its start value. Change that below."));
  }

  private static Stream<String> heldWithout(Variable parameter, Settings settings) {
    return settings.get(Fmus.SET).stream()
        .filter(entry -> !entry.split("=", 2)[0].strip().equals(parameter.name()));
  }

  /** A variable's own name may be taken, by its start value as an input or by its other form. */
  private static List<Map<String, Object>> take(
      Variable variable, boolean curve, Settings settings) {
    List<FmuOutput> taken = settings.get(Fmus.OUTPUT).stream().map(FmuOutput::parse).toList();
    if (taken.stream()
        .anyMatch(each -> each.variable().equals(variable.name()) && each.curve() == curve)) {
      throw new BadInputException("That is among the outputs already.");
    }
    boolean clashes =
        Stream.concat(
                taken.stream().map(FmuOutput::name),
                Csv.split(settings.text(Design.BOUNDS)).stream()
                    .filter(
                        row -> !settings.text(Design.BOUNDS).equals(Design.BOUNDS.defaultText()))
                    .map(row -> row.get(0)))
            .anyMatch(variable.name()::equals);
    FmuOutput output =
        new FmuOutput(
            variable.name() + (!clashes ? "" : curve ? "_curve" : "_last"), variable.name(), curve);
    return List.of(
        set(Fmus.OUTPUT, settings.text(Fmus.OUTPUT) + "\n" + output.text()),
        added("'" + output.name() + "' is now among the outputs below."));
  }

  private static Variable chosen(List<Variable> variables, JsonNode values, String list) {
    return variables.stream()
        .filter(variable -> variable.name().equals(values.path(list).asText("")))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("Choose a variable in the list above the button."));
  }

  private static Map<String, Object> choices(
      String list, List<Variable> variables, boolean parameters) {
    return DialogPage.setChoices(
        list,
        variables.stream()
            .limit(MOST_LISTED)
            .map(each -> Map.of("id", each.name(), "text", each.describe(parameters)))
            .toList());
  }

  private static Map<String, Object> set(Option<?> option, String text) {
    return DialogPage.setValue(
        option.key(), Json.MAPPER.convertValue(Fields.value(option, text), Object.class));
  }

  private static Map<String, Object> added(String text) {
    return DialogPage.setMessage(STATUS, "SUCCESS", "Added", text);
  }

  private Map<String, Object> failure(String title, BadInputException e) {
    return DialogPage.setMessage(STATUS, "ERROR", title, new MessageWording(options).of(e));
  }

  private Settings settings(JsonNode values) {
    return KnimeSettings.located(Fields.settings(options, values), options);
  }
}
