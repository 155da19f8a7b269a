package org.dgpnodes.surrogate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Words;
import org.dgpnodes.expression.Expression;

/** What a study is for. A model holds one, and each constructor refuses what contradicts itself. */
public sealed interface Question {
  /** That of a model which has been asked nothing: the surfaces of all its responses. */
  static Question none() {
    return new Surface(List.of());
  }

  /** The four kinds of question. */
  enum Kind {
    SURFACE,
    LIMIT,
    BEST_DESIGNS,
    RISK
  }

  Kind kind();

  /** All that it is about, the objectives first. */
  List<Quantity> quantities();

  /** The question as a sentence. */
  String text();

  default List<Objective> objectives() {
    return List.of();
  }

  default List<Requirement> requirements() {
    return List.of();
  }

  /** The statistics over the scatter that it has. */
  default List<Expression.Statistic> statistics() {
    return quantities().stream()
        .flatMap(each -> each.formula().statistics().stream())
        .distinct()
        .toList();
  }

  /** The responses that have a part in it. */
  default List<String> responses() {
    return Quantity.responses(quantities());
  }

  /** How some quantities depend on the inputs, everywhere. */
  record Surface(List<Quantity> quantities) implements Question {
    public Surface {
      quantities = List.copyOf(quantities);
    }

    @Override
    public Kind kind() {
      return Kind.SURFACE;
    }

    @Override
    public String text() {
      return (quantities.size() == 1 ? "How does " : "How do ")
          + (quantities.isEmpty() ? "the responses" : names(quantities))
          + " depend on the inputs?";
    }
  }

  /** Where some quantities cross a level. */
  record Limit(List<Quantity> quantities, double level) implements Question {
    public Limit {
      quantities = List.copyOf(quantities);
      if (Double.isNaN(level)) {
        throw new BadInputException(
            "A search for a limit needs a level: the value of the response whose crossing you seek."
                + " Give it in the setting 'level'.");
      }
    }

    @Override
    public Kind kind() {
      return Kind.LIMIT;
    }

    @Override
    public String text() {
      return "Where is " + names(quantities) + " above " + Numbers.exact(level) + "?";
    }
  }

  /** Which designs are best among those that meet the requirements. */
  record BestDesigns(List<Objective> objectives, List<Requirement> requirements)
      implements Question {
    /** Beyond this, nearly every run is on the front, and the hypervolume is slow to compute. */
    private static final int MOST_OBJECTIVES = 4;

    public BestDesigns {
      objectives = objectives.stream().distinct().toList();
      requirements = List.copyOf(requirements);
      Map<Expression, Objective> seen = new HashMap<>();
      for (Objective each : objectives) {
        Objective twin = seen.put(each.quantity().formula(), each);
        if (twin != null) {
          throw new BadInputException(
              twin.maximise() == each.maximise()
                  ? "'"
                      + twin.name()
                      + "' and '"
                      + each.name()
                      + "' are the same objective. Give one of them."
                  : "'" + each.name() + "' cannot be both minimised and maximised.");
        }
      }
      if (objectives.size() > MOST_OBJECTIVES) {
        throw new BadInputException(
            "There are "
                + objectives.size()
                + " objectives, and the limit is "
                + MOST_OBJECTIVES
                + ". Turn the others into requirements.");
      }
    }

    @Override
    public Kind kind() {
      return Kind.BEST_DESIGNS;
    }

    @Override
    public List<Quantity> quantities() {
      return Stream.concat(
              objectives.stream().map(Objective::quantity),
              requirements.stream().map(Requirement::quantity))
          .distinct()
          .toList();
    }

    @Override
    public String text() {
      return (objectives.size() == 1 ? "Which design has " : "Which designs best combine ")
          + Words.and(
              objectives.stream()
                  .map(each -> (each.maximise() ? "the highest " : "the lowest ") + each.name()))
          + (requirements.isEmpty()
              ? "?"
              : ", with " + Words.and(requirements.stream().map(Requirement::text)) + "?");
    }
  }

  /** How likely it is that some requirement is broken, as the inputs scatter. */
  record Risk(List<Requirement> requirements) implements Question {
    public Risk {
      requirements = List.copyOf(requirements);
      if (requirements.isEmpty()) {
        throw new BadInputException(
            "A risk needs a requirement that could be broken, such as 'stress <= 250', in the"
                + " setting 'require'.");
      }
      for (Requirement each : requirements) {
        if (each.quantity().isStatistic()) {
          throw new BadInputException(
              "The requirement '"
                  + each
                  + "' is about all the parts of a design, so it needs something to minimise or"
                  + " maximise. For a risk, give the limit on each part, such as 'stress <= 250'.");
        }
      }
    }

    @Override
    public Kind kind() {
      return Kind.RISK;
    }

    @Override
    public List<Quantity> quantities() {
      return requirements.stream().map(Requirement::quantity).toList();
    }

    @Override
    public String text() {
      return "How likely is it that a run fails to meet "
          + Words.and(requirements.stream().map(Requirement::text))
          + "?";
    }
  }

  private static String names(List<Quantity> quantities) {
    return Words.and(quantities.stream().map(Quantity::name));
  }
}
