package org.dgpnodes.options;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgpnodes.core.BadInputException;

/**
 * Values of options, as text by key. An option that is absent has its default, so settings saved
 * before it existed still load.
 *
 * @param base the folder from which relative paths count
 */
public record Settings(Map<String, String> texts, Path base) {
  public static final Settings DEFAULTS = new Settings(Map.of(), Path.of(""));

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

  public Path resolve(String path) {
    try {
      return base.resolve(path);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + path + "' is not a path: " + e.getReason() + ".", e);
    }
  }
}
