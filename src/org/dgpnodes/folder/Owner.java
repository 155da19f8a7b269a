package org.dgpnodes.folder;

import java.nio.file.Path;
import java.util.Optional;
import org.dgpnodes.core.Json;

/**
 * The node of a workflow whose study a folder holds.
 *
 * @param workflow the workflow's folder
 * @param node the node's number within it
 */
public record Owner(Path workflow, String node) {
  private static final String FILE = "owner.json";

  public Owner {
    workflow = workflow.toAbsolutePath().normalize();
  }

  public static Optional<Owner> of(Path folder) {
    return SideFiles.read(folder.resolve(FILE))
        .map(
            json ->
                new Owner(
                    folder.resolve(Setup.path(json.path("workflow"))), json.path("node").asText()));
  }

  /** The workflow is named from the folder, so that the two can be moved or copied together. */
  public void claim(Path folder) {
    if (!of(folder).equals(Optional.of(this))) {
      Json.write(
          folder.resolve(FILE),
          Json.object()
              .put("workflow", Setup.relative(folder.toAbsolutePath().normalize(), workflow))
              .put("node", node));
    }
  }
}
