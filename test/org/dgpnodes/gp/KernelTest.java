package org.dgpnodes.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.dgpnodes.api.Choice;
import org.dgpnodes.linalg.Loops;
import org.dgpnodes.linalg.Rows;
import org.junit.jupiter.api.Test;

/** A kernel's form, against the formulas that are written out here. */
class KernelTest {
  @Test
  void eachFormHasItsValueAndItsSlope() {
    assertForm(Kernel.GAUSSIAN.form(), s -> Math.exp(-s));
    assertForm(Kernel.MATERN32.form(), rooted(3, r -> 1 + r));
    assertForm(Kernel.MATERN52.form(), rooted(5, r -> 1 + r + r * r / 3));
    assertForm(
        KernelForm.matern(15, 15, 6, 1), rooted(7, r -> 1 + r + 0.4 * r * r + r * r * r / 15));
  }

  @Test
  void theApiOffersEveryKernel() {
    assertThat(Arrays.toString(Choice.Kernel.values())).isEqualTo(Arrays.toString(Kernel.values()));
  }

  private static DoubleUnaryOperator rooted(int rate, DoubleUnaryOperator polynomial) {
    return s -> polynomial.applyAsDouble(Math.sqrt(rate * s)) * Math.exp(-Math.sqrt(rate * s));
  }

  private static void assertForm(KernelForm form, DoubleUnaryOperator kernel) {
    for (double s : new double[] {0.01, 0.3, 2, 40}) {
      assertThat(at(form, s)).isCloseTo(kernel.applyAsDouble(s), within(1e-12));
      assertThat(at(form.steepness(), s))
          .isCloseTo(
              (kernel.applyAsDouble(s - 1e-6) - kernel.applyAsDouble(s + 1e-6)) / 2e-6,
              within(1e-8));
    }
  }

  private static double at(KernelForm form, double s) {
    double[] row = Rows.row(1);
    row[0] = s;
    form.apply(Loops.create(), row, 0, 1);
    return row[0];
  }
}
