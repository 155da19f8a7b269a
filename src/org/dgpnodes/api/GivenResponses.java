package org.dgpnodes.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Columns;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.table.Heading;

/** Gathers what a {@link CurveSimulator} gives for one run. The curves come before the numbers. */
final class GivenResponses implements CurveSimulator.Responses {
  private final List<String> curveNames;
  private final List<String> numberNames;
  private final double[] numbers;
  private final Map<Integer, Curve> curves = new HashMap<>();

  GivenResponses(List<String> curveNames, List<String> numberNames) {
    this.curveNames = curveNames;
    this.numberNames = numberNames;
    numbers = Columns.filled(curveNames.size() + numberNames.size(), Double.NaN);
  }

  @Override
  public void curve(String name, double[] abscissae, double[] values) {
    int place = place(curveNames, name, "curve");
    Curve curve = Curves.of(name, abscissae, values);
    curves.put(place, curve);
    numbers[place] = curve.signature();
  }

  @Override
  public void number(String name, double value) {
    numbers[curveNames.size() + place(numberNames, name, "number")] = value;
  }

  JavaSimulator.Reply reply() {
    return new JavaSimulator.Reply(numbers, curves);
  }

  private static int place(List<String> names, String name, String kind) {
    int place = Heading.find(names, name);
    if (place < 0) {
      throw new BadInputException(
          "The simulator gave the "
              + kind
              + " '"
              + name
              + "', but the study has no "
              + kind
              + " of that name.");
    }
    return place;
  }
}
