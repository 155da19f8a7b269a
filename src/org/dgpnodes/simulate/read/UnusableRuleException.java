package org.dgpnodes.simulate.read;

import org.dgpnodes.core.BadInputException;

/**
 * A rule for reading is at fault, and not the run. So the study stops, and the run has not failed.
 */
public final class UnusableRuleException extends BadInputException {
  private static final long serialVersionUID = 1L;

  UnusableRuleException(String message) {
    super(message);
  }
}
