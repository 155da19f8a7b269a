package org.dgpnodes.dgp;

import org.dgpnodes.gp.Trend;

/**
 * How a latent layer depends on its inputs, the priors that go with that, and how its draws are
 * used.
 */
public enum Family {
  /**
   * Node j is x_j + s_j f_j(x), so s_j → 0 leaves an ordinary GP. Every GP has a lengthscale per
   * input, and a layer's nodes share theirs.
   */
  CENTRED(LatentMapping.SAMPLE, "a lengthscale per input,", "centred latent node") {
    /** It leans gently to the largest nugget that the runs allow, so noise is not interpolated. */
    @Override
    public Prior nugget() {
      return new Prior.Gamma(0.25, 4);
    }

    /**
     * The lengthscales grow with the dimension (Hvarfner, Hellsten and Nardi, 2024). Otherwise all
     * points in many inputs would lie far apart, and the model could predict little but the mean.
     * The priors are wide enough to switch an input off.
     */
    @Override
    public Prior outerLengthscale(int layers, int dimensions) {
      return new Prior.LogNormal(0.5 + 2 * Math.log(dimensions), 3.5);
    }

    @Override
    public Prior latentLengthscale(int layer, int dimensions) {
      return new Prior.LogNormal(-0.7 + 2 * Math.log(dimensions), 2);
    }

    @Override
    public boolean asSampled() {
      return false;
    }
  },

  /**
   * Sauer, Gramacy and Higdon's model: zero-mean nodes, each isotropic with its own lengthscale.
   */
  PAPER(LatentMapping.MEAN, "the paper's, with", "zero-mean latent node") {
    @Override
    public Prior nugget() {
      return paperPrior(3.9);
    }

    @Override
    public Prior outerLengthscale(int layers, int dimensions) {
      return paperPrior(layers == 1 ? 3.9 / 1.5 : 3.9 / 6);
    }

    @Override
    public Prior latentLengthscale(int layer, int dimensions) {
      return paperPrior(layer == 0 ? 3.9 / 4 : 3.9 / 12);
    }

    @Override
    public boolean asSampled() {
      return true;
    }
  };

  private final LatentMapping mapping;
  private final String description;
  private final String nodeName;

  Family(LatentMapping mapping, String description, String nodeName) {
    this.mapping = mapping;
    this.description = description;
    this.nodeName = nodeName;
  }

  public abstract Prior nugget();

  public abstract Prior outerLengthscale(int layers, int dimensions);

  /** The prior of a latent layer's lengthscales, counting from the one next to the inputs. */
  public abstract Prior latentLengthscale(int layer, int dimensions);

  /** Whether its draws are used as they stand: all of them, one by one, and with no calibration. */
  public abstract boolean asSampled();

  /** How new inputs pass through its latent layers, unless the user says otherwise. */
  public LatentMapping mapping() {
    return mapping;
  }

  /** The words with which a summary of the model starts. */
  public String description() {
    return description;
  }

  public String nodeName() {
    return nodeName;
  }

  /** Its peak at zero makes it cheap to switch off a warping that the runs do not need. */
  public static Prior warpAmplitude() {
    return new Prior.Gamma(0.5, 1);
  }

  /**
   * They are wide enough to switch off the trend, the kernel or any one term. The interaction falls
   * with the inputs, so that their product stays mostly a sum.
   */
  public static Prior.LogNormal trend(Trend.Part part, int inputs) {
    return switch (part) {
      case SIZE -> new Prior.LogNormal(0, 4);
      case INTERACTION -> new Prior.LogNormal(0.5 - Math.log(inputs), 3);
      case LINEAR -> new Prior.LogNormal(-2, 3.5);
      case CURVED -> new Prior.LogNormal(-1, 3.5);
      case LENGTHSCALE -> new Prior.LogNormal(3, 2);
    };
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
