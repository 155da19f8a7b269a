/** The demonstration study, and its comparison with other methods. */
@NullMarked
package org.dgpnodes.demo;

import org.jspecify.annotations.NullMarked;
