/** The one language of rules, requirements, objectives and defined responses. */
@NullMarked
package org.dgpnodes.expression;

import org.jspecify.annotations.NullMarked;
