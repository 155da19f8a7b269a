/**
 * The process that loads an FMU. These classes are copied out and run alone, so they may use only
 * the JDK, JNA and each other. None may have a nested class, and {@code RunnerFiles} lists them
 * all.
 */
@NullMarked
package org.dgpnodes.simulate.fmu.runner;

import org.jspecify.annotations.NullMarked;
