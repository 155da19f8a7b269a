/**
 * What every other package needs: errors, progress, threads, seeds, numbers, limits and safe files.
 */
@NullMarked
package org.dgpnodes.core;

import org.jspecify.annotations.NullMarked;
