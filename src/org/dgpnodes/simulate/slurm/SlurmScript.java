package org.dgpnodes.simulate.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.simulate.Point;
import org.dgpnodes.simulate.process.Program;
import org.dgpnodes.simulate.process.RunFolder;
import org.dgpnodes.simulate.process.Shell;
import org.dgpnodes.simulate.process.Supervisor;

/** The batch script of one run, and the signs that it leaves when it has finished. */
final class SlurmScript {
  private static final String SIZES = ".sizes";

  private static final List<Map.Entry<Pattern, String>> ENDINGS =
      List.of(
          Map.entry(Pattern.compile("DUE TO TIME LIMIT"), "TIMEOUT"),
          Map.entry(Pattern.compile("oom[-_]kill|(?i)exceeded.* memory limit"), "OUT_OF_MEMORY"),
          Map.entry(Pattern.compile("DUE TO PREEMPTION"), "PREEMPTED"),
          Map.entry(Pattern.compile("DUE TO NODE FAILURE"), "NODE_FAIL"),
          Map.entry(Pattern.compile("JOB \\d+ ON .* CANCELLED AT"), "CANCELLED"));

  private SlurmScript() {}

  /**
   * A job that Slurm ends leaves no exit.txt. The program may get the signal first and even exit
   * with 0, so the script waits a moment for its own. A requeued job starts again from the top.
   * Each stage after the first gets what is left of the time limit, to the second.
   */
  static String of(Program program, Point point) {
    return String.format(
        Locale.ROOT,
        """
        #!/bin/sh
        trap 'exit 143' TERM
        seconds=%1$s
        rm -f -- exit.txt stdout.txt stderr.txt %2$s
        began=$(date +%%s)
        stage() {
          left=$seconds
          if [ -e stdout.txt ]; then
            echo >>stdout.txt
            echo >>stderr.txt
            [ "$seconds" = 0 ] || left=$((%6$d - $(date +%%s) + began))
            [ "$seconds" = 0 ] || [ "$left" -gt 0 ] || left=1
          fi
          : >>stderr.txt
          [ -z "$1" ] || printf '%%s %%s' $(wc -c <stderr.txt) "$1" >%7$s
          shift
          timeout -k %5$d "$left" "$@" <%4$s >>stdout.txt 2>>stderr.txt
        }
        %3$s
        code=$?
        echo $(($(date +%%s) - began)) >.seconds
        sleep 1
        [ $code = 124 ] && [ "$seconds" != 0 ] && code="the program timed out after $seconds s"
        for file in stdout.txt %2$s; do
          [ -f "$file" ] && printf '%%s %%s\\n' $(wc -c <"$file") "$file"
        done >.sizes
        echo "$code" >.exit && mv .exit exit.txt
        """,
        Numbers.exact(program.timeLimit()),
        quoted(program.outputFiles()),
        program.stages(point).stream()
            .map(stage -> "stage " + Shell.quote(stage.label()) + " " + quoted(stage.words()))
            .collect(Collectors.joining(" &&\n")),
        Shell.quote(program.stdin().isEmpty() ? "/dev/null" : program.stdin()),
        Supervisor.GRACE_SECONDS,
        (long) Math.ceil(program.timeLimit()),
        Supervisor.STAGE);
  }

  /**
   * How Slurm ended the job, by its own words in the log, or nothing. The queue forgets a job after
   * MinJobAge.
   */
  static String stateInLog(RunFolder folder) {
    return folder
        .output()
        .end(RunFolder.SLURM_LOG)
        .lines()
        .flatMap(
            line ->
                ENDINGS.stream().filter(ending -> ending.getKey().matcher(line).find()).limit(1))
        .map(Map.Entry::getValue)
        .reduce((older, newer) -> newer)
        .orElse("");
  }

  /** Whether this machine sees as much of each output as the job wrote. A shared disk may lag. */
  static boolean outputArrived(RunFolder folder) {
    return folder
        .output()
        .end(SIZES)
        .lines()
        .map(line -> line.split(" ", 2))
        .filter(entry -> entry.length == 2 && entry[0].matches("\\d{1,18}"))
        .allMatch(entry -> size(folder, entry[1]) >= Long.parseLong(entry[0]));
  }

  private static long size(RunFolder folder, String name) {
    try {
      return Files.size(folder.file(name));
    } catch (IOException notYet) {
      return -1;
    }
  }

  private static String quoted(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
