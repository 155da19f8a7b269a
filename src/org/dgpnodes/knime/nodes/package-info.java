/**
 * The KNIME nodes. Each factory's name is stored in users' workflows, and its description lies
 * beside it.
 */
@NullMarked
package org.dgpnodes.knime.nodes;

import org.jspecify.annotations.NullMarked;
