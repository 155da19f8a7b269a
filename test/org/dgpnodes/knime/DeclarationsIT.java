package org.dgpnodes.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dgpnodes.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds knime-api to the real KNIME, and keeps it out of what is shipped. */
class DeclarationsIT {
  private static final int KINDS =
      Modifier.STATIC | Modifier.INTERFACE | Modifier.PUBLIC | Modifier.PROTECTED;

  @Test
  void nothingOfKnimeIsShipped() throws IOException {
    for (Path jar : List.of(RealKnime.bundle(), Path.of("target/dgp.jar"))) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
            .isNotEmpty()
            .allMatch(name -> name.startsWith("org/dgpnodes/"));
      }
    }
  }

  @Test
  void theSourceCompilesAgainstTheRealClasses(@TempDir Path classes) throws IOException {
    RealKnime.require();
    RealKnime.compile(
        Path.of("src"),
        classes,
        System.getProperty("java.class.path")
            + File.pathSeparator
            + RealKnime.classPath(RealKnime.jars()));
  }

  @Test
  void everyDeclarationExistsInTheRealClasses(@TempDir Path classes) throws Exception {
    RealKnime.require();
    RealKnime.compile(Path.of("knime-api"), classes, classes.toString());
    try (URLClassLoader declared = loader(List.of(classes));
        URLClassLoader real = loader(RealKnime.jars())) {
      for (Path file : Processes.files(classes, ".class")) {
        String name =
            classes
                .relativize(file)
                .toString()
                .replace(".class", "")
                .replace(File.separatorChar, '.');
        compare(declared.loadClass(name), real.loadClass(name), real);
      }
    }
  }

  private static void compare(Class<?> declared, Class<?> real, ClassLoader loader)
      throws ReflectiveOperationException {
    assertThat(declared.getModifiers() & KINDS)
        .as(real.getName())
        .isEqualTo(real.getModifiers() & KINDS);
    for (Class<?> parent :
        Stream.concat(
                Stream.ofNullable(declared.getSuperclass()),
                Arrays.stream(declared.getInterfaces()))
            .toList()) {
      assertThat(loader.loadClass(parent.getName())).isAssignableFrom(real);
    }
    Set<String> available = new HashSet<>();
    for (Class<?> type = real; type != null; type = type.getSuperclass()) {
      Stream.concat(Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getMethods()))
          .map(DeclarationsIT::signature)
          .forEach(available::add);
    }
    assertThat(Arrays.stream(declared.getDeclaredMethods()).map(DeclarationsIT::signature))
        .as(real.getName())
        .isSubsetOf(available);
    for (Field field : declared.getDeclaredFields()) {
      assertThat(real.getField(field.getName()).getType().getName())
          .isEqualTo(field.getType().getName());
    }
    // The compiler gives a declaration with no constructor an empty one, which the adapter never
    // calls.
    assertThat(
            Arrays.stream(declared.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() > 0)
                .map(DeclarationsIT::parameters))
        .as(real.getName())
        .allMatch(
            Arrays.stream(real.getDeclaredConstructors()).map(DeclarationsIT::parameters).toList()
                ::contains);
  }

  private static String signature(Method method) {
    return Modifier.toString(method.getModifiers() & KINDS)
        + " "
        + method.getReturnType().getName()
        + " "
        + method.getName()
        + Arrays.toString(method.getParameterTypes());
  }

  private static String parameters(Constructor<?> constructor) {
    return Arrays.toString(constructor.getParameterTypes());
  }

  private static URLClassLoader loader(List<Path> paths) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path path : paths) {
      urls.add(path.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
