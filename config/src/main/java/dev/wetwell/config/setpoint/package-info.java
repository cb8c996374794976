/** Setpoints changed in service, laid over the station file and held to its rules. */
@NullMarked
package dev.wetwell.config.setpoint;

import org.jspecify.annotations.NullMarked;
