package org.dgpnodes.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * The process's output and error streams. Files and pipes get UTF-8, and a Windows console its own
 * code page.
 */
final class StandardStreams {
  private StandardStreams() {}

  static PrintStream out() {
    return new PrintStream(
        new BufferedOutputStream(new Piped(new FileOutputStream(FileDescriptor.out))),
        false,
        charset("stdout"));
  }

  static Terminal terminal() {
    return new Terminal(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset("stderr")),
        Boolean.getBoolean("dgp.terminal") || consoleEncoding("stderr").isPresent());
  }

  private static Charset charset(String stream) {
    return consoleEncoding(stream)
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .orElse(StandardCharsets.UTF_8);
  }

  /**
   * Java 17 names an encoding only for a stream that is a console. Later ones name one for every
   * stream, and it differs from the system's for a console.
   */
  private static Optional<String> consoleEncoding(String stream) {
    return Optional.ofNullable(System.getProperty("sun." + stream + ".encoding"))
        .or(
            () ->
                Optional.ofNullable(System.getProperty(stream + ".encoding"))
                    .filter(name -> !name.equalsIgnoreCase(System.getProperty("native.encoding"))))
        .filter(name -> File.separatorChar == '\\');
  }

  /** A reader such as head closes its pipe once it has seen enough, and that is no fault. */
  private static final class Piped extends FilterOutputStream {
    private final FileOutputStream file;

    Piped(FileOutputStream file) {
      super(file);
      this.file = file;
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      try {
        file.write(bytes, from, count);
      } catch (IOException e) {
        if (!String.valueOf(e.getMessage()).contains("pipe") && isSeekable()) {
          throw e;
        }
      }
    }

    /** The system's message may be in any language, but a pipe has no position. */
    private boolean isSeekable() {
      try {
        return file.getChannel().position() >= 0;
      } catch (IOException pipe) {
        return false;
      }
    }
  }
}
