/**
 * What a study is for. Each kind of question has a goal, which owns its criterion, its answer and
 * its measure of progress.
 */
@NullMarked
package org.dgpnodes.goal;

import org.jspecify.annotations.NullMarked;
