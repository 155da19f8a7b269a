package org.dgpnodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.dgpnodes.testing.Fuzzer;
import org.junit.jupiter.api.Test;

class FuzzTest {
  /** A quick sample. The benchmark named fuzz runs 100,000. */
  @Test
  void noParserCrashes() throws IOException {
    assertThat(new Fuzzer().run(4000)).isBetween(400, 3600);
  }
}
