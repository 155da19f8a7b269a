/** Runs of the user's program as jobs on a Slurm cluster. */
@NullMarked
package org.dgpnodes.simulate.slurm;

import org.jspecify.annotations.NullMarked;
