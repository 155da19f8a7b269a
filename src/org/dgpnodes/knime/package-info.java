/** What the KNIME nodes share: settings, dialogs, views, the model port and table conversion. */
@NullMarked
package org.dgpnodes.knime;

import org.jspecify.annotations.NullMarked;
