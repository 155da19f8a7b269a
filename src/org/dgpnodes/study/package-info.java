/** A study: what it runs, and its rounds. Nothing here touches a file. */
@NullMarked
package org.dgpnodes.study;

import org.jspecify.annotations.NullMarked;
