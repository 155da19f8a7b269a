/** The record of a study: what it runs, its rounds and its folder. */
@NullMarked
package org.dgpnodes.study;

import org.jspecify.annotations.NullMarked;
