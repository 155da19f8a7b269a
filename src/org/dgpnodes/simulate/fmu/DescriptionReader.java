package org.dgpnodes.simulate.fmu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;

/** Reads modelDescription.xml, of FMI 2 or of FMI 3. */
final class DescriptionReader {
  /** Each element of an array is a variable here. Beyond this many in all, arrays are left out. */
  private static final int MOST_ELEMENTS = 200_000;

  private final XmlElement root;
  private final String source;
  private final int version;
  private final Map<String, XmlElement> types = new HashMap<>();
  private final Map<String, XmlElement> byReference = new HashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /** {@code source} names the FMU at the start of a sentence. */
  DescriptionReader(XmlElement root, String source) {
    this.root = root;
    this.source = source;
    String stated = root.text("fmiVersion");
    if (!stated.matches("[23](\\.\\d++)++")) {
      throw new BadInputException(
          source
              + (stated.isEmpty() ? " states no version of FMI" : " is of FMI " + stated)
              + ". Export it for FMI 2 or 3.");
    }
    version = stated.charAt(0) - '0';
  }

  ModelDescription read() {
    XmlElement coSimulation = root.child("CoSimulation");
    if (!coSimulation.present()) {
      throw new BadInputException(
          source
              + " is not for co-simulation"
              + (root.child("ModelExchange").present()
                  ? ", but for model exchange, so it has no solver"
                  : "")
              + ". Export it again, for co-simulation.");
    }
    root.child("TypeDefinitions")
        .children()
        .forEach(type -> types.put(type.text("name"), typed(type)));
    List<XmlElement> declared = root.child("ModelVariables").children();
    declared.forEach(each -> byReference.put(each.text("valueReference"), each));
    declared.forEach(this::add);
    XmlElement usual = root.child("DefaultExperiment");
    return new ModelDescription(
        version,
        root.text("modelName"),
        root.text(version == 2 ? "guid" : "instantiationToken"),
        coSimulation.text("modelIdentifier"),
        !coSimulation.text("canHandleVariableCommunicationStepSize").matches("true|1"),
        new Experiment(
            usual.number("startTime"),
            usual.number("stopTime"),
            usual.number("stepSize") > 0
                ? usual.number("stepSize")
                : coSimulation.number("fixedInternalStepSize"),
            usual.number("tolerance")),
        Collections.unmodifiableMap(variables));
  }

  /** In FMI 2 the type is a child of a declaration, and in FMI 3 the declaration itself. */
  private XmlElement typed(XmlElement declaration) {
    return version == 3
        ? declaration
        : declaration.children().stream()
            .filter(child -> ValueType.of(child.name()).isPresent())
            .findFirst()
            .orElse(XmlElement.NONE);
  }

  /** Time has a column of its own. A clocked variable has a value only at its ticks. */
  private void add(XmlElement declaration) {
    XmlElement typed = typed(declaration);
    Optional<ValueType> type = ValueType.of(typed.name());
    if (type.isEmpty()
        || declaration.text("causality").equals("independent")
        || !declaration.text("clocks").isEmpty()) {
      return;
    }
    Domain domain = domain(type.get(), typed);
    List<String> indices = indices(declaration);
    List<String> starts = starts(type.get(), typed);
    boolean settable =
        settable(declaration) && !(type.get() == ValueType.STRING && indices.size() > 1);
    long reference = whole(declaration, "valueReference");
    List<XmlElement> names = new ArrayList<>(List.of(declaration));
    declaration.all("Alias").forEach(names::add);
    for (XmlElement named : names) {
      for (int i = 0; i < indices.size(); i++) {
        String name = named.text("name") + indices.get(i);
        // One start value stands for all the elements of an array.
        Optional<String> start =
            settable && !starts.isEmpty()
                ? Optional.of(starts.get(Math.min(i, starts.size() - 1)))
                : Optional.empty();
        variables.put(
            name,
            new Variable(
                name,
                named.text("description").strip(),
                kind(declaration, start.isPresent()),
                domain,
                new Variable.Place(reference, i, indices.size()),
                start));
      }
    }
  }

  /** An approximate start value is only the first guess of an iteration, so it changes nothing. */
  private static boolean settable(XmlElement declaration) {
    String causality = declaration.text("causality");
    return !declaration.text("variability").equals("constant")
        && !causality.equals("structuralParameter")
        && (causality.matches("parameter|input") || declaration.text("initial").equals("exact"));
  }

  private static Variable.Kind kind(XmlElement declaration, boolean settable) {
    String causality = declaration.text("causality");
    if (causality.equals("output")) {
      return Variable.Kind.OUTPUT;
    }
    if (!settable) {
      return Variable.Kind.OTHER;
    }
    return switch (causality) {
      case "parameter" -> Variable.Kind.PARAMETER;
      case "input" -> Variable.Kind.INPUT;
      default -> Variable.Kind.STATE;
    };
  }

  private List<String> starts(ValueType type, XmlElement typed) {
    if (type == ValueType.STRING) {
      return version == 2
          ? typed.attribute("start").stream().toList()
          : typed.all("Start").map(start -> start.text("value")).toList();
    }
    return typed.text("start").isBlank()
        ? List.of()
        : List.of(typed.text("start").strip().split("\\s++"));
  }

  private Domain domain(ValueType type, XmlElement typed) {
    XmlElement declared = types.getOrDefault(typed.text("declaredType"), XmlElement.NONE);
    Map<String, Long> items = new LinkedHashMap<>();
    if (type == ValueType.BOOLEAN) {
      items.put("false", 0L);
      items.put("true", 1L);
    }
    declared.all("Item").forEach(item -> items.put(item.text("name"), whole(item, "value")));
    double min = (typed.attribute("min").isPresent() ? typed : declared).number("min");
    double max = (typed.attribute("max").isPresent() ? typed : declared).number("max");
    items.values().removeIf(value -> value.doubleValue() < min || value.doubleValue() > max);
    return new Domain(type, typed.attribute("unit").orElse(declared.text("unit")), min, max, items);
  }

  /** What follows the name of each element, such as [2,1], in the order of the FMU's memory. */
  private List<String> indices(XmlElement declaration) {
    List<String> indices = List.of("");
    for (XmlElement dimension : declaration.all("Dimension").toList()) {
      long size =
          whole(
              dimension.attribute("start").isPresent()
                  ? dimension
                  : byReference.getOrDefault(dimension.text("valueReference"), XmlElement.NONE),
              "start");
      if ((double) size * indices.size() + variables.size() > MOST_ELEMENTS) {
        return List.of();
      }
      List<String> longer = new ArrayList<>();
      for (String before : indices) {
        for (int i = 1; i <= size; i++) {
          longer.add((before.isEmpty() ? "[" : before.replace(']', ',')) + i + "]");
        }
      }
      indices = longer;
    }
    return indices;
  }

  private long whole(XmlElement element, String key) {
    try {
      return Long.parseLong(element.text(key).strip());
    } catch (NumberFormatException e) {
      throw new BadInputException(
          source
              + " is damaged: in its description, the "
              + key
              + " of '"
              + element.attribute("name").orElse(element.name())
              + "' is no whole number.",
          e);
    }
  }
}
