package org.dgpnodes.knime.nodes;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgpnodes.core.Identity;
import org.dgpnodes.knime.StepModel;
import org.dgpnodes.knime.WiredNode;
import org.dgpnodes.knime.WiredNode.Outlet;
import org.dgpnodes.steps.External;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;

/**
 * Texts that change if the results of a loop's simulator may. A simulator is its nodes, the wires
 * between them, and what they are fed from outside the loop.
 */
record Fingerprints(LoopWiring wiring) {
  /** Of a longer table, only this many rows and its length are compared. */
  private static final int MOST_ROWS = 100_000;

  /** A filter saves the names that it leaves out, among them those of unrelated flow variables. */
  private static final Pattern LEFT_OUT =
      Pattern.compile("(?mi)^( *)key=\\w*(exclu|deselected)\\w*,type=config:\\n(?:\\1 .*\\n?)*+");

  /** One for each node, from its settings and its wires. */
  List<String> parts() {
    List<WiredNode> nodes = wiring.simulator();
    return nodes.stream()
        .map(
            node ->
                digest(
                    node.name(),
                    essence(node)
                        + IntStream.range(0, node.inputs())
                            .mapToObj(
                                port ->
                                    node.source(port)
                                        .filter(source -> nodes.contains(source.node()))
                                        .map(source -> source.node().name() + source.port()))
                            .toList()))
        .sorted()
        .toList();
  }

  private static String essence(WiredNode node) {
    if (node.model() instanceof ExternalSimulatorNodeFactory.Node program) {
      return External.essence(program.program());
    }
    return node.model() instanceof StepModel ours ? ours.essence() : node.settings();
  }

  /** One for each node that is fed from outside; unknown until all that feeds them is executed. */
  Optional<List<String>> feeds() {
    List<String> feeds = new ArrayList<>();
    for (WiredNode node : wiring.simulator()) {
      List<Outlet> outside =
          IntStream.range(-1, node.inputs())
              .mapToObj(node::source)
              .flatMap(Optional::stream)
              .filter(source -> !wiring.holds(source.node()))
              .toList();
      if (outside.stream().anyMatch(source -> source.content().isEmpty())) {
        return Optional.empty();
      }
      // Our own nodes read variables only through their settings, which count already.
      String fed =
          (node.is(StepModel.class) ? "" : variables(node, outside))
              + outside.stream().map(Fingerprints::content).collect(Collectors.joining());
      if (!fed.isEmpty()) {
        feeds.add(digest("what " + node.name() + " gets from outside the loop", fed));
      }
    }
    return Optional.of(feeds.stream().sorted().toList());
  }

  /**
   * A variable counts if it is wired to the node and does not reach the loop's start. Any other
   * counts if the node's settings name it, as a script and a controlled setting do.
   */
  private String variables(WiredNode node, List<Outlet> outside) {
    Map<String, String> all = new TreeMap<>();
    IntStream.of(-1, 0)
        .mapToObj(wiring.start()::source)
        .flatMap(Optional::stream)
        .forEach(source -> all.putAll(source.variables()));
    Set<String> atStart = Set.copyOf(all.keySet());
    outside.forEach(source -> all.putAll(source.variables()));
    String settings = LEFT_OUT.matcher(node.settings()).replaceAll("");
    return all.entrySet().stream()
        .filter(each -> !each.getKey().matches("(knime|dgp)\\..*"))
        .filter(each -> !atStart.contains(each.getKey()) || names(settings, each.getKey()))
        .map(Object::toString)
        .collect(Collectors.joining("\n"));
  }

  /** In a script of the form $${Dname}$$, a letter for the type comes before the name. */
  private static boolean names(String settings, String variable) {
    return Pattern.compile(
            "(?<!key=)(?:(?<!\\w)|(?<=\\{[DIS]))" + Pattern.quote(variable) + "(?!\\w)")
        .matcher(settings)
        .find();
  }

  /** A table by its cells, and any other content by the settings of the node that made it. */
  private static String content(Outlet source) {
    if (!(source.content().orElseThrow() instanceof BufferedDataTable table)) {
      return source.port() < 0 ? "" : source.node().settings();
    }
    MessageDigest cells = Identity.sha256();
    int columns = (int) table.getSpec().stream().count();
    try (CloseableRowIterator rows = table.iterator()) {
      for (int count = 0; count < MOST_ROWS && rows.hasNext(); count++) {
        String row = IntStream.range(0, columns).mapToObj(rows.next()::getCell).toList().toString();
        cells.update(row.getBytes(StandardCharsets.UTF_8));
      }
    }
    return table.size() + " " + HexFormat.of().formatHex(cells.digest());
  }

  private static String digest(String name, String content) {
    return name + " #" + Identity.digest(content);
  }
}
