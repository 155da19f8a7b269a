package org.dgpnodes.api;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgpnodes.core.BadInputException;
import org.dgpnodes.core.Numbers;
import org.dgpnodes.core.Work;
import org.dgpnodes.curve.Curve;
import org.dgpnodes.curve.CurveBuilder;
import org.dgpnodes.options.Settings;
import org.dgpnodes.steps.Common;
import org.dgpnodes.steps.Predict;
import org.dgpnodes.steps.QuestionOptions;
import org.dgpnodes.surrogate.Quantity;
import org.dgpnodes.surrogate.Vocabulary;
import org.dgpnodes.table.Heading;
import org.dgpnodes.table.Table;

/** Translates between a program's arrays and the engine's curves. */
final class Curves {
  /** A prediction has a mean, an sd and two ends of an interval at each abscissa. */
  private static final int FIGURES = 4;

  private Curves() {}

  /** A copy of the points, thinned as those of any simulator are. */
  static Curve of(String name, double[] abscissae, double[] values) {
    if (abscissae.length != values.length) {
      throw new BadInputException(
          "The curve '"
              + name
              + "' has "
              + Numbers.count(values.length, "value")
              + ", but needs "
              + abscissae.length
              + ", one for each abscissa.");
    }
    CurveBuilder builder = new CurveBuilder();
    IntStream.range(0, values.length).forEach(i -> builder.add(abscissae[i], values[i]));
    return builder.build();
  }

  static double[] abscissae(org.dgpnodes.surrogate.Surrogate model, String curve) {
    List<String> curves = List.copyOf(model.schema().curves().keySet());
    int place = Heading.find(curves, curve);
    if (place < 0) {
      throw new BadInputException(
          "The model has no curve '"
              + curve
              + "'."
              + (curves.isEmpty() ? "" : " Its curves are: " + String.join(", ", curves) + "."));
    }
    return model.schema().abscissae(curves.get(place));
  }

  /** The settings name the curve as the only response. */
  static List<Surrogate.Forecast> predict(
      org.dgpnodes.surrogate.Surrogate model,
      String curve,
      Table points,
      Settings settings,
      Work work) {
    int count = abscissae(model, curve).length;
    Table result = Predict.run(model, points, settings, work);
    List<double[]> columns = result.names().stream().map(result::numbers).toList();
    return IntStream.range(0, points.rows())
        .mapToObj(
            row -> {
              IntFunction<double[]> figure =
                  k ->
                      IntStream.range(0, count)
                          .mapToDouble(g -> columns.get(FIGURES * g + k)[row])
                          .toArray();
              return new Surrogate.Forecast(
                  figure.apply(0), figure.apply(1), figure.apply(2), figure.apply(3));
            })
        .toList();
  }

  /** A forecast of one number at each point would otherwise be that of a curve's first value. */
  static void refuseAsFirst(org.dgpnodes.surrogate.Surrogate model, Settings settings) {
    Vocabulary vocabulary = QuestionOptions.defined(model.outline(), settings).vocabulary();
    Quantity first = vocabulary.named(settings.get(Common.RESPONSES)).get(0);
    if (vocabulary.isCurve(first)) {
      throw new BadInputException("'" + first.name() + "' is a curve, so call predictCurve.");
    }
  }
}
