package org.dgpnodes.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Identity;
import org.dgpnodes.core.Json;
import org.dgpnodes.core.Progress;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.Value;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.read.Reading;
import org.dgpnodes.simulate.read.ResponseRule;
import org.dgpnodes.space.BoundsTable;
import org.dgpnodes.space.Input;
import org.dgpnodes.space.Rule;
import org.dgpnodes.steps.External;
import org.dgpnodes.store.DrawsExport;
import org.dgpnodes.store.DrawsImport;
import org.dgpnodes.store.ModelFile;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.TableReader;
import org.dgpnodes.table.TextFiles;

/**
 * Mutates valid inputs of every parser that we wrote. Each must answer, or refuse with a message.
 */
public final class Fuzzer {
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          "|",
          " ",
          "\"",
          "'",
          "\n",
          "\r",
          "#",
          "%",
          "{",
          "}",
          ":",
          ".",
          "-",
          "e",
          "D",
          "1e999",
          "NaN",
          "\0",
          "\uFEFF",
          "\u00a0",
          "{x}",
          "{x:%d}",
          "[",
          "]",
          "null",
          "0",
          "1,234",
          "9".repeat(400),
          " ".repeat(3000),
          "*****",
          "\\",
          "$1",
          "sep=;\n");

  private final List<Target> targets = new ArrayList<>();

  private record Target(byte[] seed, Consumer<byte[]> parser) {}

  public Fuzzer() throws IOException {
    for (Path file :
        Processes.files(Path.of(System.getProperty("dgp.home", "."), "test-data/awkward"), "")
            .stream()
            .filter(Files::isRegularFile)
            .limit(7)
            .toList()) {
      text(
          Files.readString(file),
          text -> Csv.format(TableReader.parse(text, "fuzz", Progress.SILENT)));
    }
    text(
        "name;lower;upper;step;scale\nload;0,5;4;0,5;log\n",
        text -> BoundsTable.read(TableReader.parse(text, "fuzz", Progress.SILENT)));
    List<Input> inputs =
        List.of(
            Input.between("a", 0, 1),
            Input.between("load (kN)", 1, 2),
            Input.category("m", List.of("x-1", "y")));
    text(
        "if m = x-1 then -sqrt(a)^2 + max(1, load (kN)) <= 1.5e0 or not (a > 0.2)",
        text -> Rule.parse(text, inputs).holds(new double[] {0.5, 1.5, 0}));
    text(
        "solver --load {x:%12.5e} 'a b' \"{long name}\"",
        text ->
            new Program(
                    null,
                    List.of(text),
                    Path.of("nowhere"),
                    List.of("x", "long name"),
                    List.of(),
                    "",
                    new Reading(List.of(), List.of()),
                    0)
                .stages(Point.of(List.of("x", "long name"), input -> new Value.Numeric(1.5))));
    text(
        "y,after,CL =,out.txt\nz,regex,\"v=(\\S+)\"",
        text -> Settings.DEFAULTS.with(External.READ, text).get(External.READ));
    for (ResponseRule.Method method : ResponseRule.Method.values()) {
      text(
          "step CL\n1 0.5\nCL = -1.25D-03\n",
          text -> new ResponseRule("y", method, "CL", "").read(text));
    }
    Surrogate model = Samples.fit(Samples.runs(1, 4, x -> x[0]), "iterations=2", "chains=1");
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    DrawsExport.write(model.first(), json);
    targets.add(
        new Target(
            json.toByteArray(),
            bytes ->
                io(
                    () ->
                        new DrawsImport(Json.MAPPER.readTree(bytes), "fuzz")
                            .read(Work.silent().withThreads(1)))));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(model, file);
    // The checksum is made anew, or no mutation would get past it.
    targets.add(
        new Target(
            Arrays.copyOf(file.toByteArray(), file.size() - 32),
            bytes ->
                io(
                    () ->
                        ModelFile.read(
                            new ByteArrayInputStream(
                                ByteBuffer.allocate(bytes.length + 32)
                                    .put(bytes)
                                    .put(Identity.sha256().digest(bytes))
                                    .array()),
                            "fuzz"))));
  }

  /** Returns how many of the inputs were refused. */
  public int run(int inputs) {
    int refused = 0;
    for (int i = 0; i < inputs; i++) {
      Target target = targets.get(i % targets.size());
      byte[] input = mutate(target.seed(), new SplittableRandom(i));
      try {
        target.parser().accept(input);
      } catch (BadInputException expected) {
        refused++;
      } catch (RuntimeException | StackOverflowError crash) {
        throw new AssertionError(
            "Input "
                + i
                + " crashed: "
                + new String(input, StandardCharsets.UTF_8).replaceAll(" {9,}", "<spaces>"),
            crash);
      }
    }
    return refused;
  }

  private void text(String seed, Consumer<String> parser) {
    targets.add(
        new Target(
            seed.getBytes(StandardCharsets.UTF_8),
            bytes -> parser.accept(TextFiles.decode(bytes))));
  }

  private static void io(Callable<Surrogate> read) {
    try {
      read.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception notJson) {
      throw new BadInputException("Not JSON.", notJson);
    }
  }

  private static byte[] mutate(byte[] seed, SplittableRandom random) {
    byte[] bytes = seed;
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(bytes.length + 1);
      int to = Math.min(bytes.length, from + List.of(0, 1, 1, 8, 500).get(random.nextInt(5)));
      byte[] piece =
          random.nextInt(3) == 0
              ? new byte[] {(byte) random.nextInt()}
              : PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.UTF_8);
      bytes =
          ByteBuffer.allocate(from + piece.length + bytes.length - to)
              .put(bytes, 0, from)
              .put(piece)
              .put(bytes, to, bytes.length - to)
              .array();
    }
    return bytes;
  }
}
