package org.dgpnodes.options;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dgpnodes.core.BadInputException;

/**
 * Values of options, as text by key. An option that is absent has its default, so settings saved
 * before it existed still load.
 *
 * @param base the folder from which relative paths count
 */
public record Settings(Map<String, String> texts, Path base) {
  public static final Settings DEFAULTS = new Settings(Map.of(), Path.of(""));

  /** A scheme has at least two letters, which tells it from a drive on Windows. */
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private static final Pattern HOME = Pattern.compile("~($|[/\\\\])");

  public Settings {
    texts = Map.copyOf(texts);
  }

  public <T> T get(Option<T> option) {
    return option.parse(text(option));
  }

  public String text(Option<?> option) {
    return texts.getOrDefault(option.key(), option.defaultText());
  }

  public Settings with(Option<?> option, Object value) {
    Map<String, String> changed = new HashMap<>(texts);
    changed.put(option.key(), String.valueOf(value));
    return new Settings(changed, base);
  }

  public Settings in(Path folder) {
    return new Settings(texts, folder);
  }

  /** Fails on the first of these options whose value is not valid. */
  public Settings checked(List<Option<?>> options) {
    options.forEach(this::get);
    return this;
  }

  /** A file that a setting names: by a path, which may start with ~/, or by a file: URL. */
  public Path resolve(String path) {
    try {
      if (path.regionMatches(true, 0, "file:", 0, "file:".length())) {
        return Path.of(new URI(path.replace(" ", "%20")));
      }
      if (URL.matcher(path).lookingAt()) {
        throw new BadInputException("'" + path + "' is not a file on this machine.");
      }
      return HOME.matcher(path).lookingAt()
          ? Path.of(System.getProperty("user.home"), path.substring(1))
          : base.resolve(path);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + path + "' is not a path: " + e.getReason() + ".", e);
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new BadInputException("'" + path + "' is not the URL of a file on this machine.", e);
    }
  }
}
