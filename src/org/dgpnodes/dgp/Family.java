package org.dgpnodes.dgp;

/** How a latent layer depends on its inputs, and the priors that go with that. */
public enum Family {
  /**
   * Node j is x_j + s_j f_j(x), so s_j → 0 leaves an ordinary GP. Every GP has a lengthscale per
   * input, and a layer's nodes share theirs.
   */
  CENTRED,

  /**
   * Sauer, Gramacy and Higdon's model: zero-mean nodes, each isotropic with its own lengthscale.
   */
  PAPER;

  /**
   * The default leans gently to the largest nugget that the runs allow, so noise is not
   * interpolated.
   */
  public Prior nugget() {
    return this == PAPER ? paperPrior(3.9) : new Prior.Gamma(0.25, 4);
  }

  /**
   * The default's lengthscales grow with the dimension (Hvarfner, Hellsten and Nardi, 2024).
   * Otherwise all points in many inputs would lie far apart, and the model could predict little but
   * the mean. The priors are wide enough to switch an input off.
   */
  public Prior outerLengthscale(int layers, int dimensions) {
    return this == PAPER
        ? paperPrior(layers == 1 ? 3.9 / 1.5 : 3.9 / 6)
        : new Prior.LogNormal(0.5 + 2 * Math.log(dimensions), 3.5);
  }

  /** The prior of a latent layer's lengthscales, counting from the one next to the inputs. */
  public Prior latentLengthscale(int layer, int dimensions) {
    return this == PAPER
        ? paperPrior(layer == 0 ? 3.9 / 4 : 3.9 / 12)
        : new Prior.LogNormal(-0.7 + 2 * Math.log(dimensions), 2);
  }

  /** Its peak at zero makes it cheap to switch off a warping that the runs do not need. */
  public static Prior warpAmplitude() {
    return new Prior.Gamma(0.5, 1);
  }

  public static Prior noiseAmplitude() {
    return new Prior.LogNormal(0, 1);
  }

  public static Prior noiseLengthscale() {
    return new Prior.LogNormal(-1, 1);
  }

  private static Prior paperPrior(double rate) {
    return new Prior.Gamma(1.5, rate);
  }
}
