/**
 * One class for each thing that a user does: its options, its checks, and running it on tables and
 * models.
 */
@NullMarked
package org.dgpnodes.steps;

import org.jspecify.annotations.NullMarked;
