package org.dgpnodes.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.CancelledException;
import org.dgpnodes.core.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code dgp} command. It exits with 0 on success, and with 2 on bad input. */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int CANCELLED = 130;
  private static final int SECONDS_TO_STOP = 20;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    PrintStream out = StandardStreams.out();
    Terminal terminal = StandardStreams.terminal();
    // On Ctrl-C the JVM waits for this hook, which gives the work time to stop the programs it
    // started.
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  terminal.cancel();
                  await(finished);
                }));
    int code;
    try {
      code = run(args, out, terminal);
    } finally {
      finished.countDown();
    }
    System.exit(code);
  }

  static int run(String[] args, PrintStream out, Terminal terminal) {
    try {
      List<String> words =
          Arguments.restored(List.of(args), System.getenv().getOrDefault("DGP_LINE", ""));
      int code = dispatch(Arguments.expanded(words).toArray(String[]::new), out, terminal);
      terminal.clear();
      if (out.checkError()) {
        throw new BadInputException("Standard output could not be written. Is the disk full?");
      }
      return code;
    } catch (ParameterException e) {
      terminal.note(
          "Error: "
              + e.getMessage()
              + "\nSee '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help'.");
      return BAD_INPUT;
    } catch (BadInputException e) {
      terminal.note("Error: " + e.getMessage());
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      terminal.note("Error: Java ran out of memory. Give it more, as in DGP_JAVA_OPTS=-Xmx8g.");
      return BAD_INPUT;
    } catch (CancelledException e) {
      terminal.note("Cancelled.");
      return CANCELLED;
    }
  }

  private static int dispatch(String[] args, PrintStream out, Terminal terminal) {
    CommandSpec root =
        CommandSpec.create()
            .name("dgp")
            .interpolateVariables(false)
            .addOption(OptionSpec.builder("-h", "--help").usageHelp(true).build())
            .addOption(OptionSpec.builder("-V", "--version").versionHelp(true).build());
    Commands.ALL.forEach(command -> root.addSubcommand(command.name(), command.spec()));
    // picocli would otherwise read "@file" as more arguments.
    ParseResult parsed =
        new CommandLine(root)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .parseArgs(args);
    if (parsed.isVersionHelpRequested()) {
      out.println("dgp " + Version.CURRENT);
      return 0;
    }
    if (parsed.isUsageHelpRequested()) {
      out.print(Help.ofAll(Commands.ALL));
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      terminal.note(Help.ofAll(Commands.ALL));
      return BAD_INPUT;
    }
    Command command = Commands.named(parsed.subcommand().commandSpec().name());
    if (parsed.subcommand().isUsageHelpRequested()) {
      out.print(Help.of(command));
      return 0;
    }
    command.action().accept(new Call(command, parsed.subcommand(), out, terminal));
    return 0;
  }

  private static void await(CountDownLatch finished) {
    try {
      if (!finished.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
        System.err.println("Stopping without waiting any longer.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
