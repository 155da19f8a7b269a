package org.dgpnodes.driver;

import static org.dgpnodes.driver.Driver.check;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.knime.core.node.workflow.NodeID;

/** The template for experiments that are made by hand, and a laboratory that follows its note. */
final class Laboratory extends Template {
  private static final String NOTE =
      """
      Experiments that you make by hand, days apart, in one growing spreadsheet. The example is a mortar, in data/example.csv in this workflow's folder.
      1. In Define Study, give your inputs, rules, results and question. In Plan Experiments, name a new .csv file for your sheet.
      2. Execute all. The sheet now lists the first experiments. Make them, type in the results, and save and close the sheet.
      3. Reset and execute Plan Experiments. It adds the next experiments, and its view shows the best recipe. Repeat this each round.
      An empty result is waited for. In its place, write failed if a recipe does not work, or exclude to leave the row out.
      Type over an amount if you weighed another. Add rows and columns as you like: nothing of yours is changed.\
      """;

  private final NodeID define;
  private final NodeID plan;

  private Laboratory(Path out) throws Exception {
    super(out, "by-hand", NOTE);
    List<String> sheet = new ArrayList<>(List.of("run,cement,sand,water,strength,status,notes"));
    for (int run = 0; run < 15; run++) {
      int cement = 18 + run;
      double water = 9 + 0.5 * (run * 4 % 15);
      double strength =
          48 - 0.12 * Math.pow(cement - 28, 2) - 0.5 * Math.pow(water - 0.45 * cement, 2);
      sheet.add(
          String.format(
              Locale.ROOT,
              "%d,%d,%.1f,%.1f,%.1f,,",
              run + 1,
              cement,
              100 - cement - water,
              water,
              strength + 0.4 * Math.sin(7 * run)));
    }
    Files.write(
        Files.createDirectories(flow.folder().resolve("data")).resolve("example.csv"), sheet);
    define =
        flow.add(
            "Define",
            List.of(),
            "bounds=cement,15,35,0.1\nsand,45,80,0.1\nwater,8,18,0.1",
            "where=cement + sand + water = 100",
            "responses=strength",
            "maximise=strength");
    plan = flow.add("Plan", List.of(define), "sheet=data/example.csv");
    at(define, 1, 0, "1. your study");
    at(plan, 3, 0, "2. and 3. your sheet");
  }

  static void write(Path out) throws Exception {
    new Laboratory(out).finish();
  }

  /** Follows the note for a glaze, whose gloss is highest at more flux than is first allowed. */
  static void run(Path out) throws Exception {
    Laboratory template = new Laboratory(out);
    Flow flow = template.flow;
    flow.set(template.define, "layers=1", "iterations=100", "chains=1");
    flow.execute();
    check(flow.lines(template.plan, 1).size() == 5, "The example proposes no four mortars.");
    check(flow.lines(template.plan, 2).size() == 3, "The example has no best recipes.");

    flow.set(
        template.define,
        "bounds=silica,0.3,0.7\nflux,0.1,0.3\nclay,0.05,0.5\nkiln,1100,1300,10",
        "where=silica + flux + clay = 1",
        "responses=gloss",
        "maximise=gloss",
        "start=10");
    flow.set(template.plan, "sheet=data/glazes.csv");
    Bench bench = new Bench(flow);
    bench.firstMonth();
    flow.saveAndClose();
    Flow reopened = Flow.open(flow.folder());
    new Bench(reopened).secondMonth();
    reopened.close();
  }

  /** The people at the bench. They touch only the sheet, the two dialogs, and Reset and Execute. */
  private static final class Bench {
    private static final int GLOSS = 5;
    private static final int DAY = 8;
    private static final int CRAZING = 9;

    private final Flow flow;
    private final NodeID plan;
    private final Path sheet;
    private final Random random = new Random(1);

    Bench(Flow flow) {
      this.flow = flow;
      plan = flow.named("Plan Experiments");
      sheet = flow.folder().resolve("data/glazes.csv");
    }

    void firstMonth() throws Exception {
      round(10, 10);
      check(flow.message(plan).isEmpty(), flow.message(plan));
      round(0, 10);
      addColumn("day");
      measure(8);
      round(2, 4);
      round(0, 4);

      measure(4);
      List<String[]> rows = rows();
      rows.get(2)[GLOSS] = "failed";
      rows.get(3)[1] = new BigDecimal(rows.get(3)[1]).add(new BigDecimal("0.004")).toString();
      rows.get(4)[3] = new BigDecimal(rows.get(4)[3]).add(new BigDecimal("0.1")).toString();
      rows.add(rows.get(5).clone());
      save(rows);
      round(4, 4);
      check(
          flow.message(plan).contains("line 5: ") && flow.message(plan).contains("broken by 0.1."),
          flow.message(plan));
      check(!flow.message(plan).contains("line 4"), flow.message(plan));
      rows = rows();
      rows.get(4)[GLOSS + 1] = "exclude";
      save(rows);
      measure(4);
      round(4, 4);
      check(!flow.message(plan).contains("line 5"), flow.message(plan));
      check(WebHost.view(flow.node(plan)).contains("upper bound of flux"), "No word of the bound.");
    }

    void secondMonth() throws Exception {
      flow.set(
          flow.named("Define Study"),
          "bounds=silica,0.3,0.7\nflux,0.1,0.45\nclay,0.05,0.5\nkiln,1100,1300,10",
          "responses=gloss\ncrazing",
          "require=crazing <= 4");
      round(0, 4);
      check(flow.message(plan).contains("no column 'crazing'"), flow.message(plan));
      addColumn("crazing");
      for (int week = 0; week < 4; week++) {
        measure(4);
        round(4, 4);
      }
      List<String> best = flow.lines(plan, 2);
      System.out.println(String.join("\n", best) + "\n" + flow.message(plan));
      String[] predicted = best.get(2).split(",");
      check(best.get(1).startsWith("best run,") && predicted[0].equals("predicted optimum"), best);
      checkWeighable(Arrays.copyOfRange(predicted, 1, 4));
      check(gloss(predicted) > 87 && crazing(predicted) < 4.1, best);
      String view = WebHost.view(flow.node(plan));
      check(view.contains("Experiments to make") && view.contains("flux = " + predicted[2]), best);
      Files.writeString(flow.folder().resolveSibling("report.html"), view);
    }

    /** Resets and executes the node, which must only add so many rows. */
    private void round(int added, int waiting) throws Exception {
      String before = Files.exists(sheet) ? Files.readString(sheet) : "";
      flow.manager().resetAndConfigureNode(plan);
      flow.execute();
      String after = Files.readString(sheet);
      check(after.startsWith(before), "The sheet was changed: " + after);
      check(after.lines().count() == Math.max(1, before.lines().count()) + added, after);
      List<String> toMake = flow.lines(plan, 1);
      check(toMake.size() == 1 + waiting, toMake);
      toMake.stream().skip(1).forEach(row -> checkWeighable(Arrays.copyOf(row.split(","), 3)));
    }

    private static void checkWeighable(String[] parts) {
      List<BigDecimal> amounts = Arrays.stream(parts).map(BigDecimal::new).toList();
      check(
          amounts.stream().allMatch(amount -> amount.scale() <= 3)
              && amounts.stream().reduce(BigDecimal::add).orElseThrow().compareTo(BigDecimal.ONE)
                  == 0,
          amounts);
    }

    private void measure(int count) throws IOException {
      List<String[]> rows = rows();
      for (String[] row : rows.stream().filter(row -> row[GLOSS].isEmpty()).limit(count).toList()) {
        row[GLOSS] = String.format(Locale.ROOT, "%.1f", gloss(row) + 0.3 * random.nextGaussian());
        row[DAY] = Integer.toString(rows.size());
        if (row.length > CRAZING) {
          row[CRAZING] = String.format(Locale.ROOT, "%.2f", crazing(row));
        }
      }
      save(rows);
    }

    /** A row has its name or number, and then the inputs. */
    private static double gloss(String[] row) {
      return 90
          - 300 * Math.pow(Double.parseDouble(row[1]) - 0.5, 2)
          - 400 * Math.pow(Double.parseDouble(row[2]) - 0.4, 2)
          - Math.pow((Double.parseDouble(row[4]) - 1220) / 40, 2);
    }

    private static double crazing(String[] row) {
      return 12 * Double.parseDouble(row[2]) - Double.parseDouble(row[1]);
    }

    private void addColumn(String name) throws IOException {
      List<String> lines = new ArrayList<>(Files.readAllLines(sheet));
      lines.replaceAll(line -> line + ",");
      lines.set(0, lines.get(0) + name);
      Files.write(sheet, lines);
    }

    private List<String[]> rows() throws IOException {
      return new ArrayList<>(
          Files.readAllLines(sheet).stream().map(line -> line.split(",", -1)).toList());
    }

    private void save(List<String[]> rows) throws IOException {
      Files.write(sheet, rows.stream().map(row -> String.join(",", row)).toList());
    }
  }
}
