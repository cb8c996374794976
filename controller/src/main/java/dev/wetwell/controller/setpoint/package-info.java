/** The values that an engineer may change in service, and the port through which that is done. */
@NullMarked
package dev.wetwell.controller.setpoint;

import org.jspecify.annotations.NullMarked;
