package org.dgpnodes.simulate.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dgpnodes.core.BadInputException;

/** Finds misspelt placeholders in templates, where a solver's own braces must be let through. */
final class Spelling {
  private Spelling() {}

  /** Refuses what is surely a slip, and returns remarks on what may be one. */
  static List<String> review(Program program) {
    List<String> unused = new ArrayList<>(program.inputs());
    unused.removeAll(program.usedInputs());
    List<String> remarks = new ArrayList<>();
    for (Template template : program.templates()) {
      for (String word : new Placeholders(program.inputs()).unknown(template.text())) {
        String name = word.replaceFirst(":%.*", "");
        Optional<String> meant =
            program.inputs().stream().filter(input -> resembles(name, input)).findFirst();
        String finding =
            "The template "
                + template.name()
                + " has {"
                + word
                + "}, which is no input. "
                + meant
                    .map(input -> "Did you mean {" + input + "}?")
                    .orElse("The inputs are: " + String.join(", ", program.inputs()) + ".");
        if (!name.equals(word) || meant.filter(unused::contains).isPresent()) {
          throw new BadInputException(finding);
        }
        meant.ifPresent(input -> remarks.add(finding));
      }
    }
    OwnStage first = program.first();
    unused.forEach(
        input ->
            remarks.add(
                first != null
                    ? first.whyUnused(input)
                    : "Neither the command nor a template uses the input '" + input + "'."));
    return remarks;
  }

  /** Whether the two differ only in case, or by one letter added, dropped, changed or swapped. */
  private static boolean resembles(String word, String input) {
    String a = word.strip().toLowerCase(Locale.ROOT);
    String b = input.toLowerCase(Locale.ROOT);
    int start = 0;
    while (start < Math.min(a.length(), b.length()) && a.charAt(start) == b.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < Math.min(a.length(), b.length())
        && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
      end++;
    }
    String ours = a.substring(start, a.length() - end);
    String theirs = b.substring(start, b.length() - end);
    boolean swapped =
        ours.length() == 2 && new StringBuilder(ours).reverse().toString().equals(theirs);
    // Any two names of one or two letters are that close, so they tell us nothing.
    return a.equals(b)
        || (b.length() > 2 && (swapped || Math.max(ours.length(), theirs.length()) == 1));
  }
}
