/** The settings in force: the last good station file, and the setpoints changed in service. */
@NullMarked
package dev.wetwell.historian.setpoint;

import org.jspecify.annotations.NullMarked;
