package org.dgpnodes.simulate.process;

import java.nio.file.Path;
import java.util.List;
import org.dgpnodes.simulate.Point;

/** A first stage for which the user types no command, since we know how to start it. */
public interface OwnStage {
  /** What a message calls it. */
  String name();

  /** All that can change its results. */
  String identity();

  boolean uses(String input);

  /** Says why it does not use an input. */
  String whyUnused(String input);

  /** Refuses a value, spelt as a level or a number, that one of its inputs cannot have. */
  void check(String input, String value);

  /** The relative paths of the user's files that it needs. */
  List<String> needs();

  /** The file that it leaves in the run's folder. */
  String output();

  /** Writes what it reads, in and beside the run's folder. */
  void prepare(Path run, Point point);

  /** The program and its arguments. */
  List<String> words();
}
