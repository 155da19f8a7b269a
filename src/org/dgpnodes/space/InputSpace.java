package org.dgpnodes.space;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Limits;

/** The box of inputs, and its coding to the unit cube. Points are {@code [input][point]}. */
public record InputSpace(List<Input> inputs) {

  public InputSpace {
    inputs = List.copyOf(inputs);
    if (inputs.isEmpty()) {
      throw new BadInputException("The bounds list no input.");
    }
    Limits.INPUTS.check(inputs.size(), "The study");
    Set<String> seen = new HashSet<>();
    for (Input input : inputs) {
      if (!seen.add(input.name())) {
        throw new BadInputException("The bounds list input '" + input.name() + "' twice.");
      }
    }
  }

  /** The unit cube, with inputs x1, x2 and so on. */
  public static InputSpace unit(int dimensions) {
    return new InputSpace(
        IntStream.rangeClosed(1, dimensions).mapToObj(j -> Input.between("x" + j, 0, 1)).toList());
  }

  public int size() {
    return inputs.size();
  }

  public List<String> names() {
    return inputs.stream().map(Input::name).toList();
  }

  public double[][] code(double[][] points) {
    return map(points, j -> inputs.get(j)::code);
  }

  public double[][] decode(double[][] unit) {
    return map(unit, j -> inputs.get(j)::decode);
  }

  /** Points that may be run, in the user's units, for points of the unit cube. */
  public double[][] allowedPoints(double[][] unit) {
    return map(unit, j -> inputs.get(j)::allowedValue);
  }

  private double[][] map(double[][] points, IntFunction<DoubleUnaryOperator> byInput) {
    double[][] mapped = new double[size()][];
    Arrays.setAll(mapped, j -> Arrays.stream(points[j]).map(byInput.apply(j)).toArray());
    return mapped;
  }
}
