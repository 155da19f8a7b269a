package org.dgpnodes.report;

import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import org.dgpnodes.core.Numbers;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;

/** Axes in one style, whose numbers ignore the locale and suit any scale. */
final class Axes {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Font TICKS = TEXT.deriveFont(11f);

  private Axes() {}

  static NumberAxis linear(String label) {
    NumberAxis axis = styled(new NumberAxis(label));
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-200);
    axis.setNumberFormatOverride(new Digits(12));
    axis.setStandardTickUnits(new NumberTickUnitSource());
    return axis;
  }

  static ValueAxis logarithmic(String label) {
    LogAxis axis = styled(new LogAxis(label));
    axis.setNumberFormatOverride(new Digits(2));
    return axis;
  }

  static ValueAxis names(String label, List<String> names) {
    SymbolAxis axis = styled(new SymbolAxis(label, names.toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    return axis;
  }

  private static <T extends ValueAxis> T styled(T axis) {
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TICKS);
    return axis;
  }

  private static final class Digits extends NumberFormat {
    private static final long serialVersionUID = 1L;
    private final int digits;

    Digits(int digits) {
      this.digits = digits;
    }

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      double rounded =
          Double.isFinite(value)
              ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
              : value;
      return text.append(Numbers.exact(rounded));
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
      return text.append(value);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("Ticks are never read.");
    }
  }
}
