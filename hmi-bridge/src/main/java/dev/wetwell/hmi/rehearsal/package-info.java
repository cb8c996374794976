/** Tries setpoints on the simulated plant before they are applied, beside the running scan. */
@NullMarked
package dev.wetwell.hmi.rehearsal;

import org.jspecify.annotations.NullMarked;
