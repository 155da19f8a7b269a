/** A study that is kept in a folder, so that it can be stopped, edited and resumed. */
@NullMarked
package org.dgpnodes.folder;

import org.jspecify.annotations.NullMarked;
