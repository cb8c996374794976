/** Faults to inject into the simulated plant, as people type them. */
@NullMarked
package dev.wetwell.engineering.faultflag;

import org.jspecify.annotations.NullMarked;
