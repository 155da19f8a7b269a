package org.dgpnodes.api;

/** The values of the options that are choices. To leave one to the product, do not set it. */
public final class Choice {
  private Choice() {}

  /** How a design fills the bounds. */
  public enum Design {
    MAXIMIN,
    LATIN,
    SOBOL
  }

  /** The scale on which responses are modelled. */
  public enum Transform {
    NONE,
    LOG
  }

  /** Whether only error codes are left out, or nothing is. */
  public enum BadRuns {
    CODES,
    KEEP
  }

  /** The default model, or the paper's. */
  public enum Preset {
    DEFAULT,
    PAPER
  }

  /** The depth of the model. With AUTO, cross-validation chooses. */
  public enum Layers {
    ONE,
    TWO,
    THREE,
    AUTO
  }

  /** Whether the noise may change with the inputs. */
  public enum Noise {
    CONSTANT,
    VARYING
  }

  /** How smooth each layer is. */
  public enum Kernel {
    GAUSSIAN,
    MATERN32,
    MATERN52
  }

  /** How new inputs pass through a latent layer. */
  public enum Latent {
    MEAN,
    SAMPLE
  }

  /** What the next runs are chosen for. */
  public enum Criterion {
    ALC,
    IMSE,
    VARIANCE,
    BLEND,
    EI,
    ENTROPY,
    RISK,
    ROBUST
  }

  /** Whether an input is chosen, and may scatter round that value, or is never chosen. */
  public enum Role {
    DESIGN,
    NOISE
  }

  /** When a calibration allows for what the simulator lacks. */
  public enum Discrepancy {
    AUTO,
    NONE,
    ALWAYS
  }

  /** How a response is found in a program's output. */
  public enum Reading {
    LAST,
    AFTER,
    REGEX,
    COLUMN
  }

  /** The built-in simulators. */
  public enum Benchmark {
    PIECEWISE,
    EXPONENTIAL,
    AIRFOIL,
    BRANIN,
    HARTMANN3,
    ISHIGAMI
  }

  /** How an input scatters in service. */
  public enum Distribution {
    NORMAL,
    LOGNORMAL,
    UNIFORM,
    TRIANGULAR,
    WEIBULL,
    GUMBEL
  }
}
