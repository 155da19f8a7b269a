package org.knime.core.util.pathresolve;

import java.io.File;
import java.io.IOException;
import java.net.URI;

public final class ResolverUtil {
  public static native File resolveURItoLocalFile(URI uri) throws IOException;
}
