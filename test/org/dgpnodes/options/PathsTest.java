package org.dgpnodes.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.dgpnodes.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a setting may name a file. */
class PathsTest {

  @Test
  void aPathCountsFromTheBaseUnlessItStartsAtHomeOrIsAFileUrl(@TempDir Path base) {
    Settings settings = Settings.DEFAULTS.in(base);
    Path spaced = base.resolve("a b.dgp");
    assertThat(settings.resolve("a b.dgp")).isEqualTo(spaced);
    assertThat(settings.resolve(spaced.toUri().toString())).isEqualTo(spaced);
    assertThat(settings.resolve(base.toUri() + "a b.dgp")).isEqualTo(spaced);
    assertThat(settings.resolve("~/a.dgp"))
        .isEqualTo(Path.of(System.getProperty("user.home"), "a.dgp"));
    assertThat(settings.resolve("~a.dgp")).isEqualTo(base.resolve("~a.dgp"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"knime://knime.workflow/a.dgp", "s3://bucket/a.dgp", "file:a.dgp"})
  void anyOtherUrlIsRefusedAndNotTakenForAFolder(String url) {
    assertThatThrownBy(() -> Settings.DEFAULTS.resolve(url))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(url, "on this machine");
  }
}
