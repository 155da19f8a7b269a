package org.dgpnodes.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;

/** Colours that stay distinct under colour blindness: Okabe and Ito's set, and the viridis ramp. */
public final class Palette {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color GREY = new Color(0x666666);

  private static final List<Color> SERIES =
      List.of(
          BLUE,
          VERMILION,
          GREEN,
          new Color(0xCC79A7),
          new Color(0xE69F00),
          new Color(0x56B4E9),
          Color.BLACK,
          GREY);
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private Palette() {}

  public static Color series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  static String hex(int rgb) {
    return "#%06x".formatted(rgb & 0xFFFFFF);
  }

  /** The ramp's colours at equal distances, as #rrggbb. */
  static List<String> rampStops() {
    return Arrays.stream(VIRIDIS).mapToObj(Palette::hex).toList();
  }

  /** The ramp's colour at a share from 0 to 1. */
  static Color ramp(double share) {
    double place = Math.max(0, Math.min(1, share)) * (VIRIDIS.length - 1);
    int below = Math.min(VIRIDIS.length - 2, (int) place);
    float[] low = new Color(VIRIDIS[below]).getRGBColorComponents(null);
    float[] high = new Color(VIRIDIS[below + 1]).getRGBColorComponents(null);
    float weight = (float) (place - below);
    return new Color(
        low[0] + weight * (high[0] - low[0]),
        low[1] + weight * (high[1] - low[1]),
        low[2] + weight * (high[2] - low[2]));
  }
}
