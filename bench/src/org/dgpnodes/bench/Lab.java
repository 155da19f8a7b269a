package org.dgpnodes.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dgpnodes.core.AtomicFiles;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Score;
import org.dgpnodes.surrogate.Surrogate;
import org.dgpnodes.table.Csv;
import org.dgpnodes.table.Table;

/** What the benchmarks share: a folder for results, printing, and other processes. */
final class Lab {
  static final Path HOME = Path.of(System.getProperty("dgp.home", "."));
  static final Path OUT = HOME.resolve("target/bench");
  static final Work ONE_THREAD = Work.silent().withThreads(1);

  private Lab() {}

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The processor's time for work on this thread, which other programs hardly disturb. */
  static double busySeconds(Runnable work) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    work.run();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }

  /** Settings from text such as "layers=3 criterion=imse". */
  static Settings settings(String text) {
    Map<String, String> texts = new HashMap<>();
    Arrays.stream(text.split(" "))
        .filter(pair -> !pair.isEmpty())
        .forEach(pair -> texts.put(pair.split("=")[0], pair.split("=")[1]));
    return new Settings(texts, Path.of(""));
  }

  static double quantile(DoubleStream values, double percent) {
    return StatUtils.percentile(values.toArray(), percent);
  }

  /** The lowest CRPS that a table of peers has for a case. */
  static double bestPeer(Table peers, String name) {
    return IntStream.range(0, peers.rows())
        .filter(row -> peers.column("case").text(row).equals(name))
        .mapToDouble(row -> peers.numbers("crps")[row])
        .min()
        .orElseThrow();
  }

  /** The CRPS and the coverage of a model on some test runs. */
  static double[] scores(Surrogate model, Table test) {
    return Arrays.copyOfRange(
        Score.run(model, test, settings(""), ONE_THREAD).metrics().numbers("value"), 3, 5);
  }

  static Path save(String name, Table table) {
    AtomicFiles.write(OUT.resolve(name), Csv.format(table));
    return OUT.resolve(name);
  }

  /** A fresh JVM with these flags and this one's class path. */
  static List<String> java(List<String> flags, Class<?> main, Object... args) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(flags);
    Collections.addAll(
        command,
        "-Ddgp.home=" + HOME,
        "-cp",
        System.getProperty("java.class.path"),
        main.getName());
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return command;
  }

  /** The numbers that the peer prints, or nothing where R or deepgp is not installed. */
  static double[] peer(int threads, Object... args) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of("Rscript", HOME.resolve("bench/peer.R")), Arrays.stream(args))
                .map(String::valueOf)
                .toList());
    builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS"));
    Stream.of("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")
        .forEach(name -> builder.environment().put(name, Integer.toString(threads)));
    return numbers(builder);
  }

  /** The numbers on a program's last line of output, or nothing if it cannot run. */
  static double[] numbers(ProcessBuilder builder) {
    try {
      Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String last =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .reduce("", (a, b) -> b);
      return process.onExit().join().exitValue() != 0
          ? new double[0]
          : Arrays.stream(last.strip().split(" +")).mapToDouble(Numbers::parse).toArray();
    } catch (IOException notInstalled) {
      return new double[0];
    }
  }
}
