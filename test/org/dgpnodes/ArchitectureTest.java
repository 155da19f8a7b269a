package org.dgpnodes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the code to the table on the architecture page. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  @Test
  void eachPackageUsesOnlyTheRowsAboveItsOwn() throws IOException {
    List<List<String>> rows =
        Files.readAllLines(Path.of("docs/architecture.md")).stream()
            .takeWhile(line -> !line.startsWith("## "))
            .filter(line -> line.matches("\\| (`[a-z]+`,? )+\\|.*"))
            .map(line -> List.of(line.split("\\|")[1].replaceAll("[` ]", "").split(",")))
            .toList();
    assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.")[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(rows.stream().flatMap(List::stream).toList());
    for (int row = 0; row < rows.size(); row++) {
      for (String name : rows.get(row)) {
        String[] barred =
            rows.subList(row, rows.size()).stream()
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .map(other -> "org.dgpnodes." + other + "..")
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("org.dgpnodes." + name + "..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(barred)
            .check(PRODUCT);
      }
    }
  }

  @Test
  void onlyTheAdapterKnowsKnime() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.dgpnodes.knime..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.knime..", "javax.swing..")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesJavaSerialisation() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(PRODUCT);
  }
}
